import { parse } from 'csv-parse/sync'
import { text } from 'node:stream/consumers'
import { expect, it } from 'vitest'
import { csv } from './csv.ts'
import { group, sourceOf, withVerified } from './test-support/sources.ts'

it('continues a list of 1,000 rows after the last column', async () => {
  const rows = Array.from({ length: 1000 }, (_item, index) => ({ name: `A name that is long enough, number ${index}` }))
  const source = sourceOf([group({ rows: {}, last: {} }), { last: 'a' }, { rows, last: 'b' }])
  const [headings = [], short, long = []] = parse(await text(csv(source, { delimiter: ',', decimal: '.' })))
  expect(headings.slice(5)).toEqual(['rows', 'last', 'rows (2)', 'rows (3)', 'status', 'revision'])
  expect(short?.slice(5)).toEqual(['', 'a', '', '', 'received', '1'])
  expect(long.filter((cell) => cell.length > 32_767)).toEqual([])
  expect(JSON.parse([long[5], long[7], long[8]].join(''))).toEqual(rows)
})

it('leaves a question that is called status its heading', async () => {
  const written = await text(
    csv(sourceOf([group({ status: {} }), { status: 'single' }]), { delimiter: ',', decimal: '.' }),
  )
  expect(parse(written, { columns: true })).toMatchObject([{ status: 'single', _status: 'received' }])
})

it('keeps a spreadsheet from reading a phone number as a sum, or a month as a day', async () => {
  const input = (__input: string) => ({ type: 'string', __metadata: { __input } })
  const schema = group({ phone: input('phone'), iban: input('iban'), month: input('month') })
  const answers = { phone: '+9647501234567', iban: 'IQ98NBIQ850123456789012', month: '2027-03' }
  const written = await text(csv(sourceOf([schema, answers]), { delimiter: ',', decimal: '.' }))
  expect(parse(written, { columns: true })).toMatchObject([
    { phone: "'+9647501234567", iban: answers.iban, month: "'2027-03" },
  ])
})

it('lists the verified answers last, if any submission has one', async () => {
  const source = withVerified(sourceOf([group({ a: {}, b: {} }), { a: 'x', b: 'y' }, { a: 'z' }]), ['/a', '/b'])
  const rows = parse(await text(csv(source, { delimiter: ',', decimal: '.' })))
  expect(rows.map((row) => row.at(-1))).toEqual(['verified', '/a /b', ''])
})
