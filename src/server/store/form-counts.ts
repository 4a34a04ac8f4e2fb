// Counts that tell an author where a form is hard. They name nobody, and so outlast erasure and retention.
import { sql } from 'kysely'
import { STATUSES, type Status } from '../../core/runtime.ts'
import type { Database, Tables } from './tables.ts'

type Kind = Tables['form_counts']['kind']

const QUESTIONS_SHOWN = 20

export async function addToCount(trx: Database, form: string, kind: Kind, name: string, count = 1): Promise<void> {
  await trx
    .insertInto('form_counts')
    .values({ form_id: form, kind, name, count })
    .onConflict((conflict) =>
      conflict.columns(['form_id', 'kind', 'name']).doUpdateSet({ count: sql`form_counts.count + excluded.count` }),
    )
    .execute()
}

export function formCountStore(db: Database) {
  return {
    async byStatus(form: string): Promise<Record<Status, number>> {
      const rows = await db
        .selectFrom('submissions')
        .select(['status', sql<number>`count(*)`.as('count')])
        .where('form_id', '=', form)
        .groupBy('status')
        .execute()
      const countOf = (wanted: Status) => rows.find(({ status }) => status === wanted)?.count ?? 0
      return Object.fromEntries(STATUSES.map((status) => [status, countOf(status)])) as Record<Status, number>
    },

    /** Those who stopped are the drafts that are open, were discarded or have expired. */
    async forAuthors(form: string) {
      const counts = await db.selectFrom('form_counts').selectAll().where('form_id', '=', form).execute()
      const open = await db
        .selectFrom('drafts')
        .select(['step', sql<number>`count(*)`.as('count')])
        .where((row) => row.and({ submission_id: '', form_id: form }))
        .groupBy('step')
        .execute()
      const ofKind = (wanted: Kind) => counts.filter(({ kind }) => kind === wanted)
      const unsent = [...open, ...ofKind('stopped').map(({ name, count }) => ({ step: Number(name), count }))]
      const byStep = new Map<number, number>()
      for (const { step, count } of unsent) if (step) byStep.set(step, (byStep.get(step) ?? 0) + count)
      const sent = ofKind('sent')[0]?.count ?? 0
      return {
        began: unsent.reduce((sum, { count }) => sum + count, sent),
        sent,
        stopped: [...byStep].map(([step, count]) => ({ step, count })).sort((a, b) => a.step - b.step),
        returned: ofKind('returned')
          .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1))
          .slice(0, QUESTIONS_SHOWN)
          .map(({ name, count }) => ({ pointer: name, count })),
      }
    },
  }
}
