import { expect, test } from 'vitest'
import { demoCheck } from './demo-checks.ts'
import { LANGUAGES } from '../core/languages.ts'

test.each(['000000000000', '999123456789'])('refuses the national id %s in every language', (value) => {
  const reply = demoCheck('/national-id', value)
  expect(reply.valid).toBe(false)
  expect(Object.keys(reply.labels ?? {})).toEqual(LANGUAGES)
})

test.each(['199012345678', '000000000001', '199900000999'])('passes the national id %s', (value) => {
  expect(demoCheck('/national-id', value)).toEqual({ valid: true })
})

test('passes every value on another path', () => {
  expect(demoCheck('/licence', '000000000000')).toEqual({ valid: true })
})
