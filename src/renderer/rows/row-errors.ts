import { isWithin, type Issue } from '../../core/runtime.ts'
import { errorsAmong, findErrors, type FieldError } from '../state/field-errors.ts'
import type { FormStore } from '../state/form-store.ts'

/**
 * To the core a blank row is no answer and so has no issues, but a citizen who goes on from its page means to add it.
 * Like a server's errors, these stay until the answer changes.
 */
function refuseBlankRow(store: FormStore, pointer: string): void {
  const { questions } = store.evaluation
  const row = questions.get(pointer)
  if (!row || row.value !== undefined) return
  const unanswered = row.children.flatMap(({ issues }) => issues)
  const issues: Issue[] = unanswered.length > 0 ? unanswered : [{ pointer, code: 'required', key: 'required.row' }]
  for (const issue of issues)
    store.marks.set(issue.pointer, { serverError: { issue, value: questions.get(issue.pointer)?.value } })
}

/** What keeps the citizen on a row's page. Nothing at all, if an answer changed while checks or uploads were awaited. */
export async function findRowErrors(
  store: FormStore,
  row: string,
  onWait: () => void,
): Promise<FieldError[] | undefined> {
  const isInRow = (pointer: string) => isWithin(pointer, row)
  const found = await findErrors(store, isInRow, onWait)
  if (!found) return undefined
  if (found.length === 0) refuseBlankRow(store, row)
  // These hold up the sending but not a row: a check that could not be made, and a choice whose source is still empty.
  const canWait = (error: FieldError) =>
    'unchecked' in error || store.evaluation.links.get(error.pointer)?.choices?.length === 0
  return errorsAmong(store, isInRow).filter((error) => !canWait(error))
}
