// `npm test`: every check, and with `--package` the test of the installed package too. Each suite spends part of its
// time waiting for disks, sockets and timers, so they run side by side, and each line of output names its check.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { parseArgs } from 'node:util'

const { values: flags } = parseArgs({ options: { package: { type: 'boolean' } } })
const outcomes = []

async function passes(name, command) {
  const began = Date.now()
  const child = spawn(command, { shell: true, stdio: ['inherit', 'pipe', 'pipe'] })
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on('line', (line) => console.log(`[${name}] ${line}`))
  const [status] = await once(child, 'close')
  const outcome = `${status === 0 ? 'Passed' : 'Failed'} in ${Math.round((Date.now() - began) / 1000)} s: ${command}`
  console.log(`[${name}] ${outcome}`)
  outcomes.push(outcome)
  if (status !== 0) process.exitCode = 1
  return status === 0
}

const built = passes('build', 'node scripts/build.js --if-stale')
const hasBrowser = passes('chromium', 'node scripts/ensure-chromium.js')

async function testInNode() {
  if (await built) await passes('unit', 'vitest run')
}

async function testInBrowser() {
  await passes('types', 'npm run --silent types')
  await passes('lint', 'npm run --silent lint')
  if (!(await built) || !(await hasBrowser)) return
  await Promise.all([
    passes('browser', 'playwright test'),
    flags.package && passes('package', 'npm run --silent test:package'),
  ])
}

await Promise.all([testInNode(), testInBrowser(), hasBrowser])
console.log(`\n${outcomes.join('\n')}`)
