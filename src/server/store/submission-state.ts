import { matchesTag } from '../../contract/entity-tags.ts'
import { submissionTag, type Status } from '../../core/runtime.ts'
import { lockUsers } from './quota.ts'
import type { Database, Engine } from './tables.ts'

/** The submission has been erased, or has expired, since it was read. */
export class SubmissionGone extends Error {}

/** The submission has changed since the caller saw it. */
export class StaleSubmission extends Error {}

export class WrongStatus extends Error {
  readonly status: Status

  constructor(status: Status) {
    super(status)
    this.status = status
  }
}

export interface SubmissionKey {
  id: string
  user: string
}

/** Within a transaction, a submission's state, which then holds until the commit: all that changes it locks its owner. */
export async function lockSubmission(trx: Database, engine: Engine, { id, user }: SubmissionKey) {
  await lockUsers(trx, engine, [user])
  const state = await trx
    .selectFrom('submissions')
    .select(['id', 'reference', 'form_id as form', 'user_id as user', 'status', 'revision'])
    .where('id', '=', id)
    .executeTakeFirst()
  if (!state) throw new SubmissionGone()
  return state
}

/** `seenTags` are those of an `If-Match`, and are empty for a caller who does not say. */
export function requireUnchanged(state: { revision: number; status: Status }, seenTags: string[]): void {
  if (seenTags.length > 0 && !matchesTag(seenTags, submissionTag(state))) throw new StaleSubmission()
}
