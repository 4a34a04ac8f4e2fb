// `npm test`: every check, the quick ones first. It stops at the first that fails.
import { spawnSync } from 'node:child_process'
import { ensureChromium } from './chromium.js'

function run(command) {
  console.log(`\n> ${command}`)
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

run('npm run --silent lint')
run('npm run --silent types')
run('node scripts/build.js --if-stale')
run('vitest run')
ensureChromium()
run('playwright test')
