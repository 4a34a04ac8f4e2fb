import { Mutex, Semaphore } from 'async-mutex'
import type { FastifyRequest } from 'fastify'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { userQueues } from '../user-queues.ts'
import type { App } from './app-type.ts'
import { ProblemError } from './problems.ts'

const MB = 1024 * 1024
const SMALL_BYTES = 32 * 1024
/** More than one, so that a transfer that hangs on a poor link does not hold up its own retry. */
const READ_AT_ONCE_PER_USER = 4
const MAX_WAITING_BYTES = 32 * MB
/** In whole megabytes, since a semaphore's release takes time by its capacity. */
const MEMORY_FOR_PARSED = 40

/** A guess at the megabytes that JSON takes once parsed, with the copies that are made of it. A megabyte of `{},` takes the most. */
function memoryFor(json: Buffer): number {
  let values = 0
  for (let index = 0; index < json.length; index++) {
    const byte = json[index]
    if (byte === 0x2c || byte === 0x5b || byte === 0x7b) values++
  }
  return Math.min(MEMORY_FOR_PARSED, Math.ceil((8 * json.length + 100 * values) / MB))
}

/**
 * Lets large JSON bodies take turns, so that many at once neither fill the memory nor add up to one long stall.
 * Returns the function to await before a body is parsed. Small bodies never wait.
 */
export function queueLargeBodies(app: App) {
  const takeReadingTurn = userQueues(READ_AT_ONCE_PER_USER)
  const memory = new Semaphore(MEMORY_FOR_PARSED)
  const parsing = new Mutex()
  const endReading = new WeakMap<FastifyRequest, () => void>()
  const freeMemory = new WeakMap<FastifyRequest, () => void>()
  let waitingBytes = 0

  // A read may parse a megabyte of stored answers, and those that arrive together would all do so in one turn.
  app.addHook('preHandler', async ({ method, caller }) => {
    if (method === 'GET' && caller) await parsing.runExclusive(() => nextTurn())
  })

  app.addHook('preParsing', async (request, reply) => {
    const { headers, caller } = request
    const mayBeLarge = headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > SMALL_BYTES
    // Routes that need no sign-in have no caller.
    if (!mayBeLarge || !caller) return
    const end = await takeReadingTurn(caller.user)
    endReading.set(request, end)
    // A request that is cut off while it waits or is read may never be answered.
    if (request.raw.destroyed) end()
    else reply.raw.once('close', end)
  })

  // Parsing a large body, handling it and writing the reply each walk through it, so each gets a turn of its own.
  const pauseIfLarge = (request: FastifyRequest, done: () => void) =>
    freeMemory.has(request) ? setImmediate(done) : done()
  app.addHook('preValidation', (request, _reply, done) => void pauseIfLarge(request, done))
  app.addHook(
    'preSerialization',
    (request, _reply, payload, done) => void pauseIfLarge(request, () => done(null, payload)),
  )

  // Not when the reply has been received, which a slow reader could put off.
  app.addHook('onSend', (request, _reply, payload, done) => {
    endReading.get(request)?.()
    freeMemory.get(request)?.()
    done(null, payload)
  })

  return async function admit(request: FastifyRequest, body: Buffer): Promise<void> {
    if (body.length > SMALL_BYTES) {
      if (waitingBytes + body.length > MAX_WAITING_BYTES) {
        const headers = { 'retry-after': '5' }
        throw new ProblemError(503, 'unavailable', 'Too many large requests are waiting. Try again shortly.', {
          headers,
        })
      }
      waitingBytes += body.length
      const [, release] = await memory.acquire(memoryFor(body))
      freeMemory.set(request, release)
      await parsing.runExclusive(() => nextTurn())
      waitingBytes -= body.length
    }
    endReading.get(request)?.()
  }
}
