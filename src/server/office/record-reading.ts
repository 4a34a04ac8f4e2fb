import { StorageUnavailable } from '../errors.ts'
import type { Services } from '../services.ts'
import type { Access } from '../store/accesses.ts'

/** A database that is full or read-only can still be read by the office. The entry then goes to the log. */
export async function recordReading({ store, log }: Services, access: Access): Promise<void> {
  try {
    await store.accesses.record(access)
  } catch (error) {
    if (!(error instanceof StorageUnavailable)) throw error
    log.warn({ access }, 'An access could not be recorded in the database')
  }
}

/** An owner who looks at their own submission is not recorded. */
export async function recordOpening(
  services: Services,
  user: string,
  submission: { id: string; form: string; user: string },
  detail?: string,
): Promise<void> {
  if (user === submission.user) return
  await recordReading(services, { user, action: 'opened', detail, form: submission.form, subject: submission.id })
}
