import { isRecord, listOf } from '../json.ts'
import { parentPointer } from '../pointer.ts'
import type { Evaluation } from './evaluation.ts'
import type { Question } from './question.ts'
import { wrapWithPicks } from './branches/shapes.ts'

/** A list's rows as stored. A row that nothing was typed in is null, which survives JSON. */
export function storedRows(list: Question): unknown[] {
  const typed = listOf(list.typed)
  return Array.from({ length: Math.max(typed.length, list.children.length) }, (_, index) => typed[index] ?? null)
}

/** The whole typed answers with one question's stored answer replaced. All else keeps its identity. */
export function withStored({ questions }: Evaluation, question: Question, stored: unknown): unknown {
  let [current, replaced] = [question, stored]
  for (;;) {
    const parent = current.role === 'root' ? undefined : questions.get(parentPointer(current.pointer))
    if (!parent) return replaced
    const { name } = current
    const typed =
      parent.kind === 'list'
        ? storedRows(parent).map((row, index) => (index === Number(name) ? (replaced ?? null) : row))
        : { ...(isRecord(parent.typed) && parent.typed), [name]: replaced }
    ;[current, replaced] = [parent, wrapWithPicks(parent, typed)]
  }
}

export function withTyped(evaluation: Evaluation, question: Question, typed: unknown): unknown {
  return withStored(evaluation, question, wrapWithPicks(question, typed))
}
