// Builds all that the package ships: the browser app, its renderer for the server, the stylesheet, and the code for Node with its types.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmod, rm } from 'node:fs/promises'
import { build, createBuilder } from 'vite'
import { isBuilt, stampBuild } from './build-stamp.js'
import { bundleDependencies } from './bundle-dependencies.js'

if (process.argv.includes('--if-stale') && isBuilt()) process.exit(0)

const began = new Date()
await rm('dist', { recursive: true, force: true })
const compiling = once(
  spawn(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.lib.json'], { stdio: 'inherit' }),
  'exit',
)

await (await createBuilder({ logLevel: 'warn' })).buildApp()
await (await createBuilder({ configFile: 'scripts/vite/pages.config.ts', logLevel: 'warn' })).buildApp()
await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  build: {
    emptyOutDir: false,
    cssMinify: false,
    rolldownOptions: { input: 'src/renderer/all-styles.css', output: { assetFileNames: 'styles.css' } },
  },
})

const [exitCode] = await compiling
if (exitCode !== 0) process.exit(1)
await bundleDependencies()
await chmod('dist/lib/src/cli/main.js', 0o755)
stampBuild(began)
