import { expect, test } from 'vitest'
import { blankDeepValues } from './deep-json.ts'

const nested = (levels, inner = '') => '['.repeat(levels) + inner + ']'.repeat(levels)

function blanked(text) {
  const json = Buffer.from(text)
  blankDeepValues(json)
  return json.toString()
}

test('brackets in a text are not nesting, also after an escaped quote or backslash', () => {
  const text = JSON.stringify({ a: '\\', b: `"${nested(1000, 'ناو')}`, rows: Array(1000).fill({ c: [1] }) })
  expect(blanked(text)).toBe(text)
})

test('only what lies past 256 levels goes', () => {
  expect(blanked(nested(255, '"kept"'))).toBe(nested(255, '"kept"'))
  const parsed = JSON.parse(blanked(`{"deep":${nested(5000, '"]"')},"after":"kept"}`))
  expect(JSON.stringify(parsed)).toBe(`{"deep":${nested(255)},"after":"kept"}`)
})

test('brackets that are never closed stay an error', () => {
  expect(blanked('['.repeat(5000)).trimEnd()).toBe('['.repeat(256))
})
