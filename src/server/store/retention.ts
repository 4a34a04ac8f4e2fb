import { sql } from 'kysely'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { tablesOn } from './catalog.ts'
import { lockUsers } from './quota.ts'
import type { AttachedFile } from './submission-content.ts'
import { tableRows } from './table-rows.ts'
import type { Database, Engine } from './tables.ts'
import { holdForDrafts, releaseFromSubmission } from './upload-holders.ts'

const BATCH = 20

/** Deletes the submissions that were sent by a time, with all that is part of them. Their files go to the sweeper. */
export async function removeSubmissionsSentBy(db: Database, engine: Engine, time: number): Promise<void> {
  const expired = db.selectFrom('submissions').where('submitted_at', '<=', time).orderBy('submitted_at').limit(BATCH)
  for (;;) {
    const batch = await expired.select(['id', 'user_id as user', 'form_id as form']).execute()
    if (batch.length === 0) break
    await db.transaction().execute(async (trx) => {
      // A new submission takes the same lock, so it cannot name a file between the look and the release.
      await lockUsers(
        trx,
        engine,
        batch.map(({ user }) => user),
      )
      const ids = sql.join(batch.map(({ id }) => id))
      const attached = await trx
        .selectFrom('submissions')
        .leftJoin('revisions', 'revisions.submission_id', 'submissions.id')
        .select(({ fn }) => ['id', fn.coalesce('revisions.files', 'submissions.files').as('files')])
        .where('id', 'in', sql<string>`(${ids})`)
        .execute()
      for (const table of tablesOn(engine).toReversed()) {
        if (table.submission) await tableRows(trx, table).remove(sql`${sql.ref(table.submission)} in (${ids})`)
      }
      for (const { id, ...owner } of batch) {
        const files = attached.flatMap((row) => (row.id === id ? (JSON.parse(row.files) as AttachedFile[]) : []))
        await releaseFromSubmission(trx, owner, [...new Set(files.map((file) => file.id))])
        // The draft of a correction has gone with it.
        await holdForDrafts(trx, owner)
      }
    })
    await nextTurn()
  }
  // All that was read together by then has now been deleted.
  await db.deleteFrom('accesses').where('submission_id', 'is', null).where('created_at', '<=', time).execute()
}
