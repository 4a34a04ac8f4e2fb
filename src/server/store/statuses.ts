import { canChangeStatus, type StatusChange } from '../../core/runtime.ts'
import { recordAccess } from './accesses.ts'
import { draftDeleter } from './drafts.ts'
import { eventWriter } from './events.ts'
import { addToCount } from './form-counts.ts'
import { lockSubmission, requireUnchanged, WrongStatus, type SubmissionKey } from './submission-state.ts'
import type { Database, Engine } from './tables.ts'

export interface Circumstances {
  /** The user who makes the change. */
  by: string
  seenTags?: string[]
  /** The questions to count as returned. */
  questions?: string[]
}

export function statusStore(db: Database, engine: Engine) {
  const writeEvents = eventWriter(db, engine)
  const deleteDraft = draftDeleter(db)
  return {
    /** Returns the submission's new state. */
    change(key: SubmissionKey, { status, ...details }: StatusChange, { by, seenTags = [], questions }: Circumstances) {
      return db.transaction().execute(async (trx) => {
        const before = await lockSubmission(trx, engine, key)
        requireUnchanged(before, seenTags)
        if (!canChangeStatus(before.status, status)) throw new WrongStatus(before.status)

        const { id, form, user } = before
        await trx.updateTable('submissions').set({ status }).where('id', '=', id).execute()
        if (before.status === 'returned') await deleteDraft(trx, { user, form, submission: id })
        // In one order, so that two returns never wait for each other's counts.
        for (const question of new Set(questions?.toSorted())) await addToCount(trx, form, 'returned', question)
        await recordAccess(trx, { user: by, action: 'changed_status', detail: status, form, subject: id })
        const submission = { ...before, status }
        await writeEvents(trx, [
          { type: 'submission.status_changed', at: Date.now(), submission, previousStatus: before.status, details },
        ])
        return submission
      })
    },
  }
}
