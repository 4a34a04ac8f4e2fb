// npm runs this before it packs the package, and after installing in a checkout or from a git URL.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'

// Scripts read the tarball's name from the standard output of `npm pack`.
const run = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', process.stderr, process.stderr] })

const hasTools = existsSync('node_modules/vite')
const isLeftOut = !hasTools && existsSync('node_modules') && /^(install|ci)$/.test(process.env.npm_command ?? '')

if (isLeftOut) console.error('Daxwaz was not built, since its devDependencies are not installed.')
else {
  if (!hasTools) run('scripts/install.js')
  run('scripts/build.js', '--if-stale')
}
