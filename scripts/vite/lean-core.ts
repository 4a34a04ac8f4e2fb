import type { Plugin } from 'vite'

const CORE = /\/src\/core\/.*\.ts$/
const AUTHORS_ONLY = /\/src\/core\/(lint\/|source\/|directives\/(index|options|[^/]+\/(definition|lint.*))\.ts$)/
const ON_DEMAND =
  /\/src\/core\/(validator\/(compiler|library-formats)|versions\/carry-answers|directives\/.+\/lazy-meaning)\.ts$/

/**
 * Lets a page import the core through one entry file and still download only the modules that it uses. The build
 * fails if a citizen would get authors' tools at all, or would get at the start what only some forms need.
 */
export function leanCore(): Plugin {
  return {
    name: 'daxwaz:lean-core',
    apply: 'build',
    // The bundler takes the entry file's unused exports for imports. `generateBundle` checks what it really did.
    config: () => ({ build: { rolldownOptions: { checks: { ineffectiveDynamicImport: false } } } }),
    transform: { filter: { id: CORE }, handler: () => ({ moduleSideEffects: false }) },
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk')
      const app = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith('src/app/main.tsx')))
      if (!app) return
      const firstDownload = new Set([app])
      for (const { imports } of firstDownload) {
        for (const chunk of chunks) if (imports.includes(chunk.fileName)) firstDownload.add(chunk)
      }
      const strays = chunks.flatMap((chunk) =>
        chunk.moduleIds.filter((id) => AUTHORS_ONLY.test(id) || (firstDownload.has(chunk) && ON_DEMAND.test(id))),
      )
      if (strays.length > 0) this.error(`A citizen would download these needlessly:\n${strays.join('\n')}`)

      // A browser remembers a failed import, and a page can ask anew only for the chunk that it names itself.
      const loaded = [...firstDownload].map(({ fileName }) => fileName)
      for (const { facadeModuleId, imports } of chunks) {
        const shared = imports.find((fileName) => !loaded.includes(fileName))
        if (shared && facadeModuleId?.endsWith('/lazy-meaning.ts')) {
          this.error(`${facadeModuleId} needs a second download, ${shared}. Import that code from a meaning.ts too.`)
        }
      }
    },
  }
}
