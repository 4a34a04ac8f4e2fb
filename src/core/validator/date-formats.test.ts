import { expect, test } from 'vitest'
import { DATE_FORMATS } from './date-formats.ts'
import { FORMATS } from './library-formats.ts'
import { loadFormats } from './load-formats.ts'

const upTo = (last) => Array.from({ length: last + 1 }, (_, number) => String(number).padStart(2, '0'))

test('a date is judged as ajv-formats judges it', () => {
  const dates = ['0000', '0004', '0100', '1900', '2000', '2023', '2024', '9999'].flatMap((year) =>
    upTo(13).flatMap((month) => upTo(32).map((day) => `${year}-${month}-${day}`)),
  )
  const texts = [...dates, '', '2024-1-1', '2024-01-01\n', '2024-01-01T00:00:00Z', '٢٠٢٤-01-01', '+002024-01-01']
  expect(texts.filter(DATE_FORMATS.date.validate)).toEqual(texts.filter(FORMATS.date.validate))
})

test('the other formats are downloaded only for a schema that names one', async () => {
  expect(await loadFormats({ properties: { born: { format: 'date' }, format: { type: 'string' } } })).toEqual({})
  expect(await loadFormats({ items: { format: 'date-time' } })).toHaveProperty('email')
})
