import { expect, it } from 'vitest'
import { answersFromText, answersToText } from './answers-text.ts'

it.each(
  [undefined, null, 'null', '\ud800', [1e308 * 10, -1e308 * 10, null, 'Infinity'], JSON.parse('{"__proto__":1}')].map(
    (answers) => [answers],
  ),
)('%j comes back as it went', (answers) => expect(answersFromText(answersToText(answers))).toStrictEqual(answers))
