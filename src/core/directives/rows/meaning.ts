import type { Evaluation } from '../../evaluate/evaluation.ts'
import { parentPointer } from '../../pointer.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    /** Whether each row of the list is asked on a page of its own. */
    hasRowPages?: boolean
  }
}

/** The row on whose page a question is asked, if it is not on its step's. Of rows within rows, the innermost. */
export function rowPageOf(evaluation: Evaluation, pointer: string): string | undefined {
  if (!pointer) return undefined
  const parent = parentPointer(pointer)
  const list = evaluation.questions.get(parent)
  return list?.kind === 'list' && list.spec.hasRowPages ? pointer : rowPageOf(evaluation, parent)
}

export const meaning: Meaning = {
  facts: (nodes) => ({ hasRowPages: nodes.some((node) => node.directives.__rows === 'one-at-a-time') }),
}
