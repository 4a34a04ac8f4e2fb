import {
  childPointer,
  isRecord,
  isShown,
  sameJson,
  uploadIdsOf,
  type Evaluation,
  type Question,
} from '../../core/runtime.ts'

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/**
 * The stored answers, by pointer, that the form's questions would leave out or show as something else. A submission
 * outlives the evaluator that accepted it, and a later one may ask its form differently.
 */
export function unreadAnswers(
  stored: unknown,
  { questions }: Evaluation,
  fileName: (id: string) => string | undefined,
): Map<string, unknown> {
  const unread = new Map<string, unknown>()
  // An upload whose name could not be fetched is still a file. Anything else there was typed when it was a text box.
  const isFile = (id: string) => fileName(id) !== undefined || UUID.test(id)
  const readsAs = (question: Question, value: unknown) =>
    sameJson(question.value, value) && uploadIdsOf(question).every(isFile)

  function visit(pointer: string, value: unknown, isReachable: boolean): void {
    if (value === null || value === undefined) return
    const question = isReachable ? questions.get(pointer) : undefined
    if (question && !isShown(question) && question.kind !== 'group') return
    const hasParts = question !== undefined && question.children.length > 0
    if (question && !hasParts && readsAs(question, value)) return
    if (!isRecord(value) && !Array.isArray(value)) return void unread.set(pointer, value)
    for (const [key, part] of Object.entries(value))
      visit(childPointer(pointer, key), part, hasParts && question.value !== undefined)
  }
  visit('', stored, true)
  return unread
}
