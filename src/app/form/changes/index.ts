// All of this folder is downloaded only when answers meet another version of their form.
import type { FormReply } from '../../../contract/api/forms.ts'
import { carryAnswers, uploadIdsOf, type EvaluatedForm } from '../../../core/runtime.ts'
import { FormStore } from '../../../renderer/state/form-store.ts'
import { statusOf, type Client } from '../../api/client.ts'
import { describeUpload } from '../../api/form-services.ts'
import { loadFormCode } from '../../api/loaders.ts'
import { formPath } from '../../../contract/pages.ts'
import { UNKNOWN_VERSION } from '../../drafts/tab-copy.ts'
import { prepareForm, type PreparedForm } from '../prepare-form.ts'
import type { Comparison } from './changes-notice.tsx'

export { ChangesNotice, NotSentNotice } from './changes-notice.tsx'

const MAX_FILE_NAMES = 50

type CurrentForm = PreparedForm & { reply: FormReply }

const snapshotOf = ({ form, evaluation }: FormStore): EvaluatedForm => ({ form, evaluation })

/** Gives the store a version of the form and the answers from an earlier one. */
function adopt(store: FormStore, next: CurrentForm, typed: unknown): EvaluatedForm {
  store.options = { ...store.options, claims: next.reply.claims }
  store.setForm(next.form, next.validators)
  store.setAnswers(typed)
  // A choice that went with the old version must not be blamed on another answer.
  for (const [pointer] of store.marks.entries()) store.marks.set(pointer, { cleared: false })
  store.refresh()
  return snapshotOf(store)
}

async function compare(
  client: Client,
  store: FormStore,
  next: CurrentForm,
  typed: unknown,
  before: EvaluatedForm | undefined,
): Promise<Comparison> {
  const changes = carryAnswers(typed, before, next.form, (carried) => adopt(store, next, carried))
  const after = snapshotOf(store)
  const fileIds = changes.flatMap((change) => (change.before ? uploadIdsOf(change.before) : []))
  const nameOf = async (id: string) => [id, (await describeUpload(client, id).catch(() => undefined))?.name] as const
  return { changes, before, after, fileNames: new Map(await Promise.all(fileIds.slice(0, MAX_FILE_NAMES).map(nameOf))) }
}

/** Undefined if the API does not have it. A dropped connection is thrown, since it is worth another try. */
async function loadVersion(client: Client, id: string, version: string): Promise<PreparedForm | undefined> {
  try {
    const { body } = await client.api<FormReply>(`${formPath(id)}/versions/${encodeURIComponent(version)}`)
    return await prepareForm(body, await loadFormCode(client, body))
  } catch (error) {
    if (statusOf(error) === 0) throw error
    return undefined
  }
}

/** Moves an open form on to its next version. */
export function carryOpenForm(client: Client, store: FormStore, next: CurrentForm): Promise<Comparison> {
  return compare(client, store, next, store.typed, snapshotOf(store))
}

/** Opens, in the current version, a draft that was made under another. */
export async function carryDraft(
  client: Client,
  store: FormStore,
  current: CurrentForm,
  { version, answers }: { version: string; answers: unknown },
): Promise<Comparison> {
  if (version === UNKNOWN_VERSION) {
    const comparison = await compare(client, store, current, answers, undefined)
    // The form may well be the same, and any draft can hold answers that do not apply.
    return { ...comparison, changes: comparison.changes.filter(({ reason }) => reason !== 'notApplicable') }
  }
  const earlier = await loadVersion(client, current.reply.id, version)
  const options = { now: client.now, claims: current.reply.claims }
  const before = earlier && snapshotOf(new FormStore(earlier.form, earlier.validators, answers, options))
  return compare(client, store, current, answers, before)
}
