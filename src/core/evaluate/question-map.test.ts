import { expect, test } from 'vitest'
import { compileValidators, createPageEvaluator } from '../runtime.ts'
import { group, text } from '../test-support/forms.ts'
import { readForm } from '../tooling.ts'
import { indexQuestions, QuestionMap } from './question-map.ts'

const form = readForm(
  group({ '': group({ '': text }), 'a/b~1': text, rows: { type: 'array', items: group({ text }) } }),
)
const evaluate = createPageEvaluator(form, compileValidators(form.schema))
const { root } = evaluate({ rows: Array(20).fill(null) }, { now: new Date(), context: 'create' })

test('a look-up finds every question that the index has', () => {
  const questions = new QuestionMap(root)
  expect(indexQuestions(root).size).toBe(45)
  for (const [pointer, question] of indexQuestions(root)) expect(questions.get(pointer)).toBe(question)
  expect([...questions.keys()]).toEqual([...indexQuestions(root).keys()])
})

test.each(['rows', '/rows/20', '/rows/01', '/a/b~1', '/rows/0/text/more'])('%s is no question', (pointer) => {
  expect(new QuestionMap(root).has(pointer)).toBe(false)
})
