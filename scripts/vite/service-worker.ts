import { build, type Plugin, type Rolldown } from 'vite'
import { WORKER_FILE } from '../../src/contract/offline.ts'

/** Builds the service worker by itself, into the root of the app, from where its scope is every page. */
export function serviceWorker(): Plugin {
  return {
    name: 'daxwaz:service-worker',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    async generateBundle() {
      const { root, build: options } = this.environment.config
      const { output } = (await build({
        root,
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        build: {
          write: false,
          target: options.target,
          modulePreload: false,
          rolldownOptions: { input: 'src/app/offline/worker/main.ts', output: { format: 'iife' } },
        },
      })) as Rolldown.RolldownOutput
      this.emitFile({ type: 'asset', fileName: WORKER_FILE, source: output[0].code })
    },
  }
}
