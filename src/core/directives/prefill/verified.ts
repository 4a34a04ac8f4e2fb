import { cleanPointerOf } from '../../evaluate/answers/remote-answers.ts'
import type { Evaluation } from '../../evaluate/evaluation.ts'
import type { Question } from '../../evaluate/question.ts'

/** Where the clean answers hold a locked claim. One in a group that does not count is not among them. */
export function verifiedPointers(evaluation: Evaluation): string[] {
  function within(question: Question): string[] {
    if (question.value === undefined || question.value === null) return []
    return question.isVerified ? [cleanPointerOf(question, evaluation)] : question.children.flatMap(within)
  }
  return within(evaluation.root)
}
