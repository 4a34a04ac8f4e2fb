import { memoised } from '../../core/memoised.ts'
import { parentPointer } from '../../core/pointer.ts'
import type { Evaluation } from '../../core/questions/evaluate.ts'
import type { Question } from '../../core/questions/question.ts'

const MOST_IN_ONE_BLOCK = 30
const USUAL_HEIGHT_IN_REM = 7

const countOf: (question: Question) => number = memoised(({ children }: Question) =>
  children.reduce((count, child) => count + countOf(child), 1),
)

/**
 * In a long form, the browser may put off laying out a block of questions until it comes near the screen. This gives
 * such a block's likely height, and nothing for other questions. Blocks never nest, since Chromium then leaves the
 * inner ones out for a screen reader that is started late.
 */
export function deferredHeight(question: Question, { questions }: Evaluation): string | undefined {
  const parent = question.role === 'root' ? undefined : questions.get(parentPointer(question.pointer))
  const isBlock = parent && countOf(parent) > MOST_IN_ONE_BLOCK && countOf(question) <= MOST_IN_ONE_BLOCK
  return isBlock ? `${countOf(question) * USUAL_HEIGHT_IN_REM}rem` : undefined
}
