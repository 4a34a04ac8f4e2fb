import { expect, test } from 'vitest'
import { checkSchema } from '../lint-schema.ts'

const ENGLISH = { en: 'Text' }
const LABELLED = { __labels: { ckb: 'ناو', ar: 'الاسم', en: 'Name' } }

function severities(__metadata, root = {}) {
  const findings = checkSchema({ properties: { a: { type: 'number', __metadata } }, __metadata: root })
  return findings.filter(({ code }) => code === 'missing_language').map(({ severity }) => severity)
}

test.each([
  { __guidance: { text: ENGLISH } },
  { __messages: { type: ENGLISH } },
  { __rules: [{ must: 'self > 0', message: ENGLISH }] },
  { __unit: ENGLISH },
])('%j needs every language only in a form that has labels', (directives) => {
  expect([severities(directives), severities(directives, LABELLED)]).toEqual([['warning'], ['error']])
})

test.each([{ __labels: ENGLISH }, { __hints: ENGLISH }])('%j needs every language in any form', (directives) => {
  expect(severities(directives)).toEqual(['error'])
})
