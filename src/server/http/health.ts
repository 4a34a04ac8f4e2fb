import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { GET_HEALTH, GET_STATUS } from '../../contract/api/operations.ts'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import { PACKAGE } from '../package-info.ts'
import type { Services } from '../services.ts'
import type { App } from './app-type.ts'
import { ProblemError } from './problems.ts'

const PROBE_TIMEOUT_MS = 3 * SECOND

export function healthRoutes(app: App, { store, files, log }: Services) {
  const status = { name: PACKAGE.name, version: PACKAGE.version, startTime: new Date().toISOString(), host: hostname() }

  async function probe(what: string, symptom: string, check: () => Promise<unknown>) {
    const late = sleep(PROBE_TIMEOUT_MS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error('No answer in time')),
    )
    await Promise.race([check(), late]).catch((error: unknown) => {
      log.error({ reason: describeError(error) }, `${what} ${symptom}`)
      throw new ProblemError(503, 'unavailable', `${what} ${symptom}.`)
    })
  }

  async function checkDatabase() {
    await probe('The database', 'is unreachable', store.ping)
    await probe('The database', 'takes no writes', store.checkWrites)
  }

  async function checkFiles() {
    await probe('The file store', 'is unreachable', files.ping)
    if (files.kind === 'local') await probe('The file store', 'is full', files.checkSpace)
  }

  // Anyone may ask, so requests that come together share one check.
  let checking: Promise<unknown> | undefined

  app.get('/health', { schema: GET_HEALTH }, async () => {
    await (checking ??= Promise.all([checkDatabase(), checkFiles()]).finally(() => (checking = undefined)))
    return { status: 'ok' } as const
  })

  app.get('/status', { schema: GET_STATUS }, async () => status)
}
