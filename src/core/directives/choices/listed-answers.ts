import { cleanPointerOf, isSent } from '../../evaluate/answers/remote-answers.ts'
import type { Evaluation } from '../../evaluate/evaluation.ts'
import type { Issue } from '../../evaluate/question.ts'
import type { AnswerError, ListedAnswer } from '../../form.ts'
import { chosenValues, notInList } from './lazy-meaning.ts'

/** The answers that have passed their local rules, and that a back end has yet to find in their lists. */
export function listedAnswers(evaluation: Evaluation, word: (issue: Issue) => AnswerError): ListedAnswer[] {
  return [...evaluation.links].flatMap(([pointer, { filter }]) => {
    const question = filter && evaluation.questions.get(pointer)
    const source = question?.spec.choiceSource
    if (!filter || !question || !source || evaluation.issues.has(pointer)) return []
    const values = chosenValues(question)
    if (values.length === 0 || !isSent(pointer, evaluation)) return []
    const cleanPointer = cleanPointerOf(question, evaluation)
    return { source, filter, values, pointer, cleanPointer, error: word(notInList(pointer)) }
  })
}
