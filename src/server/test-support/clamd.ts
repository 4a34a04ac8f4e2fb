import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import { onTestFinished } from 'vitest'

/** The clamd that .ci/clamd starts. Without it, the tests that need one are skipped. */
export const CLAMD_URL = process.env.TEST_CLAMD_URL

export const FLAGGED_BYTES = readFileSync(new URL('flagged.txt', import.meta.url))

/** A scanner that misbehaves as `handle` does, for the current test. Returns its `SCAN__CLAMD_URL`. */
export async function brokenClamd(handle: (socket: Socket) => unknown): Promise<string> {
  const server = createServer((socket) => handle(socket.on('error', () => undefined).resume()))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`
}
