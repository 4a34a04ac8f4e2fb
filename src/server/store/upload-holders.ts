// Whatever keeps an upload is written on the upload's own row. The sweeper claims a row with one conditional update,
// so a draft or a submission that races with it either wins the upload or sees that it is gone.
import type { Owner } from './drafts.ts'
import type { Database, Tables } from './tables.ts'

type Holder = Tables['uploads']['holder']

const IDS_A_STATEMENT = 500

async function pass(trx: Database, ids: string[], from: Holder[], to: Holder): Promise<number> {
  let passed = 0
  for (let start = 0; start < ids.length; start += IDS_A_STATEMENT) {
    const { numUpdatedRows } = await trx
      .updateTable('uploads')
      .set({ holder: to, held_at: Date.now() })
      .where('id', 'in', ids.slice(start, start + IDS_A_STATEMENT))
      .where('holder', 'in', from)
      .executeTakeFirst()
    passed += Number(numUpdatedRows)
  }
  return passed
}

/** Keeps the owner's uploads that a draft's JSON names anywhere, even in a question that no longer applies. */
export async function holdForDraft(trx: Database, { user, form }: Owner, json: string): Promise<void> {
  const unsent = await trx
    .selectFrom('uploads')
    .select(['id', 'holder'])
    .where((row) => row.and({ user_id: user, form_id: form }))
    .where('holder', 'in', ['loose', 'draft'])
    .execute()
  if (unsent.length === 0) return
  const named = new Set(json.match(/[0-9a-f-]{36}/g))
  const ids = (holder: Holder, isNamed: boolean) =>
    unsent.filter((upload) => upload.holder === holder && named.has(upload.id) === isNamed).map(({ id }) => id)
  await pass(trx, ids('loose', true), ['loose'], 'draft')
  await pass(trx, ids('draft', false), ['draft'], 'loose')
}

/** False when the sweeper has taken one of them. */
export async function holdForSubmission(trx: Database, uploadIds: string[]): Promise<boolean> {
  const ids = [...new Set(uploadIds)]
  return (await pass(trx, ids, ['loose', 'draft', 'submission'], 'submission')) === ids.length
}
