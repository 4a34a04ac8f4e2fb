import { expect, test } from 'vitest'
import { group, onPage, text } from './test-support/forms.ts'

// Drafts in databases and browsers look like this, so it is written out rather than made by today's code.
const DRAFT = `{
  "born": { "day": "٢١", "month": "3", "year": "1990" },
  "visit": { "day": "1", "month": "2", "year": "2027", "time": "9:30" },
  "rows": [null, { "name": " Lana" }],
  "noLongerAsked": "x",
  "document": {
    "__shape": { "/properties/document/oneOf": 1 },
    "__value": { "no": "A1" },
    "__kept": { "/properties/document/oneOf#0": { "no": "A2" } }
  }
}`

test('a stored draft opens whole', () => {
  const shape = (title, pattern) => group({ no: { ...text, pattern } }, { title, required: ['no'] })
  const schema = group({
    born: { ...text, format: 'date' },
    visit: { ...text, format: 'date-time' },
    rows: { type: 'array', items: group({ name: text }) },
    document: { oneOf: [shape('Passport', '^A'), shape('ID card', '^[0-9]+$')] },
  })
  const { answers, issues, questions } = onPage(schema, JSON.parse(DRAFT))
  expect(answers).toEqual({
    born: '1990-03-21',
    visit: '2027-02-01T09:30:00+03:00',
    rows: [{ name: 'Lana' }],
    document: { no: 'A1' },
  })
  expect(questions.get('/rows').children).toHaveLength(2)
  expect(questions.get('/document').shapes[0].picked).toBe(1)
  expect([...issues.keys()]).toEqual(['/document/no'])
})
