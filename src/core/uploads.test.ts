import { expect, test } from 'vitest'
import { acceptsType, canonicalType } from './uploads.ts'

test.each([
  ['image/heic', 'image/heif'],
  ['image/heif', 'image/heic-sequence'],
  ['image/jpg', 'image/jpeg'],
  ['image/png', 'image/X-PNG'],
  ['application/pdf', 'application/x-pdf; charset=binary'],
  ['application/zip', 'application/x-zip-compressed'],
  ['text/xml', 'application/xml'],
  ['audio/x-m4a', 'audio/mp4'],
])('%s and %s are one type', (a, b) => {
  expect([acceptsType([a], b), acceptsType([b], a)]).toEqual([true, true])
})

test('other types stay apart', () => {
  expect(acceptsType(['image/heic', 'application/pdf'], 'image/avif')).toBe(false)
  expect(acceptsType(['image/*'], 'application/x-pdf')).toBe(false)
  expect(canonicalType('application/x-tar')).toBe('application/x-tar')
})

test('a wildcard takes a type by the name given too', () => {
  expect(acceptsType(['text/*'], 'text/xml')).toBe(true)
})
