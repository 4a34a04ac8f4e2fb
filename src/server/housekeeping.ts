import { MINUTE, SECOND } from './durations.ts'
import { describeError } from './errors.ts'
import type { Services } from './services.ts'
import { sweepUploads } from './uploads/sweep.ts'

/** Clears away what has expired by `now`. Any number of replicas may do so at once. */
export async function clearExpired(services: Services, now: number): Promise<void> {
  const { store, settings } = services
  await store.sessions.removeExpired(now - settings.auth.session.idleMs, now - settings.auth.session.maxMs)
  await store.records.removeExpired(now)
  await store.requestCounts?.removeExpired(now)
  await store.drafts.removeExpired(now - settings.draftKeepMs)
  if (settings.submissionKeepMs) await store.removeSubmissionsSentBy(now - settings.submissionKeepMs)
  await sweepUploads(services, now)
}

/** Reports a broken file before anyone asks for it, and lets `daxwaz export` know a form that nobody has sent yet. */
export async function noteForms({ forms, store }: Services): Promise<void> {
  for (const form of forms.list()) await store.formVersions.save(form)
}

/** Returns a function that stops it, waiting for a round that is under way. */
export function startHousekeeping(services: Services): () => Promise<unknown> {
  function repeat(task: () => Promise<void>, everyMs: number) {
    let round: Promise<void> | undefined
    function begin() {
      round ??= task()
        .catch((error: unknown) => services.log.warn({ reason: describeError(error) }, 'Housekeeping is put off'))
        .finally(() => (round = undefined))
    }
    begin()
    const timer = setInterval(begin, everyMs).unref()
    return async () => {
      clearInterval(timer)
      await round
    }
  }
  const stops = [
    repeat(() => noteForms(services), 2 * SECOND),
    repeat(() => clearExpired(services, Date.now()), 10 * MINUTE),
  ]
  return () => Promise.all(stops.map((stop) => stop()))
}
