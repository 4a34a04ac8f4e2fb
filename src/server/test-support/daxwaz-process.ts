import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { isBuilt } from '../../../scripts/build-stamp.js'
import type { Variables } from '../settings/environment.ts'

// The build starts in a third of the time, but must not stand in for source that has changed since.
const MAIN = isBuilt()
  ? [fileURLToPath(new URL('../../../dist/lib/src/cli/main.js', import.meta.url))]
  : ['--import', 'tsx', fileURLToPath(new URL('../../cli/main.ts', import.meta.url))]

function start(args: string[], env: Variables) {
  const child = spawn(process.execPath, [...MAIN, ...args], { env: { PATH: process.env.PATH, ...env } })
  const exitCode = once(child, 'exit').then(([code]) => code as number | null)
  onTestFinished(async () => void (child.kill('SIGKILL'), await exitCode))
  return { child, exitCode, stderr: text(child.stderr) }
}

/** Runs the command line in a process of its own. */
export async function daxwaz(args: string[], env: Variables = {}) {
  const { child, exitCode, stderr } = start(args, env)
  const chunks = (await child.stdout.toArray()) as Buffer[]
  return { stdout: Buffer.concat(chunks).toString(), stderr: await stderr, exitCode: await exitCode }
}

/** `daxwaz serve` in a process that the test can kill. `stderr` and `exitCode` settle once it has ended. */
export async function serveInProcess(args: string[], env: Variables = {}) {
  const started = start(['serve', ...args], { PORT: '0', ...env })
  const printed = await Promise.race([once(started.child.stdout, 'data'), started.exitCode])
  const url = /http:\S+/.exec(String(printed))?.[0]
  if (!url) throw new Error(`The server did not start: ${await started.stderr}`)
  return { ...started, url }
}
