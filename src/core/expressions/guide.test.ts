import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { checkSchema } from '../lint/lint-schema.ts'
import { verdict } from '../test-support/forms.ts'
import { FUNCTIONS } from './functions.ts'

const GUIDE = readFileSync('docs/expressions.md', 'utf8')

test("the guide's example behaves as it says", () => {
  const schema = JSON.parse(/```json\n([^]*?)```/.exec(GUIDE)[1])
  expect(checkSchema(schema).filter(({ code }) => code !== 'no_labels')).toEqual([])
  const typed = { born: '2015-01-01', copies: 20, extras: [{ price: 0.5 }] }
  expect(verdict(schema, typed, { now: new Date('2027-03-01') })).toEqual({
    answers: { ...typed, isMinor: true, fee: 50000.5 },
    errors: ['/guardian required', '/copies rule'],
  })
})

test('the guide names every function', () => {
  expect(Object.keys(FUNCTIONS).filter((name) => !GUIDE.includes(`\`${name}(`))).toEqual([])
})
