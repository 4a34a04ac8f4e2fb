import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { Type } from 'typebox'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import { PACKAGE } from '../package-info.ts'
import type { Services } from '../services.ts'
import type { App } from './app-type.ts'
import { Refusal } from './problems.ts'
import { Instant } from './shapes.ts'

const PATIENCE_MS = 3 * SECOND

export function healthRoutes(app: App, { store, files, log }: Services) {
  const open = { tags: ['Operations'], security: [] }
  const status = { name: PACKAGE.name, version: PACKAGE.version, startTime: new Date().toISOString(), host: hostname() }

  async function probe(what: string, ping: () => Promise<unknown>) {
    const late = sleep(PATIENCE_MS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error('No answer in time')),
    )
    await Promise.race([ping(), late]).catch((error: unknown) => {
      log.error({ reason: describeError(error) }, `${what} is unreachable`)
      throw new Refusal(503, 'unavailable', `${what} is unreachable.`)
    })
  }

  const health = { 200: Type.Object({ status: Type.Literal('ok') }) }
  app.get(
    '/health',
    { schema: { ...open, summary: '503 when storage is unreachable', response: health } },
    async () => {
      await Promise.all([probe('The database', store.ping), probe('The file store', files.ping)])
      return { status: 'ok' } as const
    },
  )

  const about = {
    200: Type.Object({ name: Type.String(), version: Type.String(), startTime: Instant, host: Type.String() }),
  }
  app.get('/status', { schema: { ...open, summary: 'Which process this is', response: about } }, async () => status)
}
