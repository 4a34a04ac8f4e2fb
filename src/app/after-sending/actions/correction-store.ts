import {
  answeredRows,
  childNamed,
  childPointer,
  listOf,
  member,
  pointerKeys,
  sameJson,
  withoutDefaults,
  type Question,
} from '../../../core/runtime.ts'
import { isDrawn } from '../../../renderer/state/field-view.ts'
import { FormStore, type FormStoreOptions } from '../../../renderer/state/form-store.ts'
import type { SentForm } from '../read-submission.ts'

/** The row that was sent at `index`. A draft may have moved it, changed it, or removed it. */
function sentRow(list: Question, sentRows: unknown[], index: number): Question | undefined {
  const rows = answeredRows(list.children)
  const isAsSent = (row: Question | undefined) => row !== undefined && sameJson(row.value, sentRows[index])
  if (isAsSent(rows[index])) return rows[index]
  return rows.find(isAsSent) ?? (rows.length < sentRows.length ? undefined : rows[index])
}

/** Where the page asks for a sent answer, and that answer. It may be a question that applies only once another is changed. */
function findOnPage(question: Question, sent: unknown, [key, ...rest]: string[]): [string, unknown] {
  if (key === undefined) return [question.pointer, sent]
  const child = question.kind === 'list' ? sentRow(question, listOf(sent), Number(key)) : childNamed(question, key)
  if (child) return findOnPage(child, member(sent, key), rest)
  if (question.kind !== 'group') return [question.pointer, sent]
  return [childPointer(question.pointer, key, ...rest), [key, ...rest].reduce(member, sent)]
}

/** A sent form opened again, judged as on the day of its first sending, with the office's questions marked. */
export function openCorrection(sent: SentForm, draft: unknown, services: FormStoreOptions): FormStore {
  const { submission, form, validators, answers } = sent
  const store = new FormStore(form, validators, draft ?? answers, {
    ...services,
    now: () => new Date(submission.submittedAt),
    context: 'update',
    claims: submission.claims,
  })
  if (draft === undefined) store.setAnswers(withoutDefaults(answers, sent.evaluation, store.evaluation.answers))
  for (const pointer of submission.history?.at(-1)?.pointers ?? []) {
    const [onPage, sentValue] = findOnPage(store.evaluation.root, answers, pointerKeys(pointer))
    store.marks.set(onPage, { returned: true, sentValue })
  }
  return store
}

/** The marked questions that apply now, in the order of the page. */
export const returnedQuestions = (store: FormStore) =>
  [...store.evaluation.questions.values()].filter(
    (question) => store.marks.at(question.pointer).returned && isDrawn(store, question),
  )
