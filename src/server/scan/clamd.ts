import { connect, type Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { SECOND } from '../durations.ts'
import { ScannerUnavailable } from '../errors.ts'
import type { Log } from '../log.ts'
import type { ClamdAddress } from '../settings/scan-settings.ts'

export type Verdict = 'clean' | 'infected' | 'too large'

/** Throws `ScannerUnavailable` for anything short of a verdict. */
export type Scanner = (bytes: Readable, size: number) => Promise<Verdict>

/** Shorter than a page waits, so that the citizen hears why. */
const SILENCE_MS = 30 * SECOND
/** Whatever its settings, ClamAV calls a larger file clean without reading it. */
const MAX_BYTES = 2 ** 31 - 3
const MAX_REPLY_LENGTH = 1000

function lengthPrefix(length: number): Buffer {
  const prefix = Buffer.alloc(4)
  prefix.writeUInt32BE(length)
  return prefix
}

const isOverLimit = (reply: string) => /^INSTREAM size limit exceeded|^stream: Heuristics\.Limits\.Exceeded/.test(reply)

/** The first reply, or else why none came. */
function replyOn(socket: Socket): Promise<string | Error> {
  return new Promise((resolve) => {
    let text = ''
    socket.setEncoding('latin1').on('data', (chunk: string) => {
      text += chunk
      if (text.includes('\0') || text.length > MAX_REPLY_LENGTH) resolve(text.split('\0')[0] ?? '')
    })
    socket.on('error', resolve).on('close', () => resolve(new Error('It hung up')))
  })
}

/** Whether all of it was written. A file that cannot be read whole is not the scanner's fault, and throws. */
async function sendFile(socket: Socket, bytes: Readable, size: number): Promise<boolean> {
  const write = (chunk: Uint8Array) =>
    new Promise<boolean>((resolve) => socket.write(chunk, (error) => resolve(!error)))
  let read = 0
  for await (const chunk of bytes as AsyncIterable<Uint8Array>) {
    read += chunk.length
    if (read > size) break
    if (!(await write(chunk))) return false
  }
  if (read !== size) throw new Error(`A stored file does not have its ${size} bytes`)
  return write(lengthPrefix(0))
}

/** Scans with clamd's INSTREAM command. A file goes as one chunk, so clamd refuses one that is too large at once. */
export function clamdScanner(address: ClamdAddress, log?: Log, silenceMs = SILENCE_MS): Scanner {
  async function ask(size: number, send: (socket: Socket) => Promise<boolean>) {
    const socket = connect(address).setTimeout(silenceMs, () => socket.destroy(new Error('No answer in time')))
    const reply = replyOn(socket).finally(() => socket.destroy())
    try {
      socket.setNoDelay().write(Buffer.concat([Buffer.from('zINSTREAM\0'), lengthPrefix(size)]))
      return { isSent: await send(socket), reply: await reply }
    } finally {
      socket.destroy()
    }
  }

  /** clamd hangs up on a file that is too large, which may break our next write before its reason has been read. */
  async function refusesSize(size: number): Promise<boolean> {
    const { reply } = await ask(size, async (socket) => socket.end().writableEnded)
    return typeof reply === 'string' && isOverLimit(reply)
  }

  async function verdictOn(bytes: Readable, size: number): Promise<Verdict> {
    if (size > MAX_BYTES) return 'too large'
    const { isSent, reply } = await ask(size, (socket) => sendFile(socket, bytes, size))
    if (reply instanceof Error) {
      if ('syscall' in reply && reply.syscall !== 'connect' && (await refusesSize(size))) return 'too large'
      throw new ScannerUnavailable(reply)
    }
    if (isOverLimit(reply)) return 'too large'
    if (isSent && reply === 'stream: OK') return 'clean'
    const signature = /^stream: (.+) FOUND$/.exec(reply)?.[1]
    if (!signature) throw new ScannerUnavailable(`It answered ${JSON.stringify(reply.slice(0, 200))}`)
    log?.warn({ signature }, 'A file is infected')
    return 'infected'
  }

  return async (bytes, size) => {
    const verdict = await verdictOn(bytes, size).finally(() => bytes.destroy())
    if (verdict === 'too large') log?.warn({ size }, "A file is past clamd's limits, and is refused")
    return verdict
  }
}
