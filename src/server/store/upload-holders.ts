// Whatever keeps an upload is written on the upload's own row. The sweeper claims a row with one conditional update,
// so a draft or a submission that races with it either wins the upload or sees that it is gone.
import type { Owner } from './drafts.ts'
import type { Database, Tables } from './tables.ts'

type Holder = Tables['uploads']['holder']

const IDS_A_STATEMENT = 500
const UPLOAD_ID = /[0-9a-f-]{36}/g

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

async function idsInDrafts(trx: Database, { user, form }: Owner): Promise<Set<string>> {
  const drafts = trx.selectFrom('drafts').where((row) => row.and({ user_id: user, form_id: form }))
  return new Set((await drafts.select('answers').execute()).flatMap(({ answers }) => answers.match(UPLOAD_ID) ?? []))
}

/** The uploads in any revision of the owner's submissions. */
async function idsInSubmissions(trx: Database, { user, form }: Owner): Promise<Set<string>> {
  const sent = await trx
    .selectFrom('submissions')
    .leftJoin('revisions', 'revisions.submission_id', 'submissions.id')
    .select(({ fn }) => fn.coalesce('revisions.files', 'submissions.files').as('files'))
    .where((row) => row.and({ user_id: user, form_id: form }))
    .execute()
  return new Set(sent.flatMap(({ files }) => files.match(UPLOAD_ID) ?? []))
}

/** Keeps the owner's uploads that a draft's JSON names anywhere, even in a question that no longer applies. */
export async function holdForDrafts(trx: Database, { user, form }: Owner): Promise<void> {
  const unsent = await trx
    .selectFrom('uploads')
    .select(['id', 'holder'])
    .where((row) => row.and({ user_id: user, form_id: form }))
    .where('holder', 'in', ['loose', 'draft'])
    .execute()
  if (unsent.length === 0) return
  const named = await idsInDrafts(trx, { user, form })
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

/** Lets go of a deleted submission's uploads, except those that the owner has used again since. */
export async function releaseFromSubmission(trx: Database, owner: Owner, uploadIds: string[]): Promise<void> {
  if (uploadIds.length === 0) return
  const stillSent = await idsInSubmissions(trx, owner)
  const drafted = await idsInDrafts(trx, owner)
  const released = uploadIds.filter((id) => !stillSent.has(id))
  await pass(
    trx,
    released.filter((id) => drafted.has(id)),
    ['submission'],
    'draft',
  )
  await pass(trx, released, ['submission'], 'sweeper')
}
