import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { checkSchema } from './lint-schema.ts'
import { CODES } from './codes.ts'

const GUIDE = readFileSync('docs/authors.md', 'utf8')
const EXAMPLES = Array.from(GUIDE.matchAll(/^```json\n([^]*?)^```/gm), ([, json = '']): unknown => JSON.parse(json))

it('has example schemas with no finding', () => {
  expect(EXAMPLES.map((schema) => checkSchema(schema))).toEqual([[], []])
})

it('has examples that behave as it says', () => {
  const codes = (index: number, answers: object) =>
    compileForm(EXAMPLES[index])
      .validate(answers, { now: new Date('2027-03-01T09:00:00Z') })
      .errors.map(({ pointer, code }) => `${pointer} ${code}`)
  expect(codes(0, { name: 'Shilan', day: '2027-03-31' })).toEqual([])
  expect(codes(0, { name: 'Shilan', day: '2027-04-01' })).toEqual(['/day on_or_before'])
  expect(codes(1, { visitors: ['Ava'], byCar: false })).toEqual([])
  expect(codes(1, { visitors: ['Ava'], byCar: true, driver: 'Dara' })).toEqual(['/driver enum'])
})

it('explains every code, and no other', () => {
  const cells = GUIDE.slice(GUIDE.indexOf('## Saving a file')).match(/^\| `.*?\|/gm) ?? []
  expect(cells.flatMap((cell) => cell.match(/\w+/g)).sort()).toEqual([...CODES].sort())
})
