import { describe, expect, it } from 'vitest'
import { readWorkbook } from './test-support/read-workbook.ts'
import { group, list, RISKY_TEXTS, sourceOf, withVerified, workbookOf } from './test-support/sources.ts'

const read = async (...args: Parameters<typeof workbookOf>) => readWorkbook(await workbookOf(...args))
const text = { type: 'string' }
const OWN = 5

describe('an xlsx export', () => {
  it('lists the verified answers', async () => {
    const { Submissions } = await read(withVerified(sourceOf([group({ a: text }), { a: 'x' }]), ['/a']))
    expect(Submissions?.records).toMatchObject([{ 'Verified answers': '/a' }])
  })

  it("types each cell by its question, with times on the form's clocks", async () => {
    const moment = (format: string) => ({ type: 'string', format })
    const schema = group({
      born: moment('date'),
      at: moment('time'),
      seen: moment('date-time'),
      note: text,
      n: {},
      ok: {},
    })
    const answers = {
      born: '2000-01-01',
      at: '18:00:00',
      seen: '2000-01-01T09:00:00Z',
      note: '2000-01-01',
      n: 1.125,
      ok: false,
    }
    const { Submissions } = await read(sourceOf([schema, answers, { born: '1899-12-31', n: 9007199254740991 }]))
    expect(Submissions?.records).toMatchObject([
      {
        'Sent at (Asia/Baghdad)': 46024,
        Born: 36526,
        At: 0.75,
        Seen: 36526.5,
        Note: '2000-01-01',
        N: 1.125,
        Ok: false,
      },
      { Born: '1899-12-31', N: '9007199254740991' },
    ])
  })

  it('heads a number with its unit, and keeps units apart', async () => {
    const costIn = (en: string) => group({ cost: { type: 'number', __metadata: { __unit: { en } } } })
    const { Submissions } = await read(sourceOf([costIn('USD'), { cost: 10 }], [costIn('IQD'), { cost: 13100 }]))
    expect(Submissions?.records.map((row) => [row['Cost (USD)'], row['Cost (IQD)']])).toEqual([
      [10, undefined],
      [undefined, 13100],
    ])
  })

  it('keeps any text as it is', async () => {
    const texts = [...RISKY_TEXTS, ' a\r\nb\t', '\0\x0b\ufffe\ud800', '_x0041\x01', '_x0041_x0042_', '_x005F_x0041_']
    const { Submissions } = await read(sourceOf([group({ a: text }), ...texts.map((a) => ({ a }))]))
    expect(Submissions?.records.map(({ A }) => A)).toEqual(texts)
  })

  it('gives each list a sheet, joined by reference and row numbers', async () => {
    const schema = group({ children: list(group({ name: text, toys: list(text) })), pets: list(text) })
    const children = [{ name: 'a' }, { name: 'b', toys: ['kite', 'ball'] }]
    const book = await read(sourceOf([schema, {}, { children }]))
    expect(Object.keys(book)).toEqual(['Submissions', 'Children', 'Toys', 'Pets'])
    expect(book.Submissions?.records.map((row) => row['Children (number of rows)'])).toEqual([undefined, 2])
    expect(book.Children?.records).toEqual([
      { Reference: 'R2', 'Children (row)': 1, Name: 'a' },
      { Reference: 'R2', 'Children (row)': 2, Name: 'b', 'Toys (number of rows)': 2 },
    ])
    expect(book.Toys?.records).toEqual([
      { Reference: 'R2', 'Children (row)': 2, 'Toys (row)': 1, Answer: 'kite' },
      { Reference: 'R2', 'Children (row)': 2, 'Toys (row)': 2, Answer: 'ball' },
    ])
  })

  it('has a column for each option, empty where the question or the option was not put', async () => {
    const speaks = (...options: string[]) => group({ speaks: list({ enum: options }) })
    const { Submissions } = await read(
      sourceOf([speaks('ku', 'tr'), { speaks: ['tr'] }], [speaks('ku', 'ar'), { speaks: ['ar', 'ku'] }, {}]),
    )
    const headings = ['Speaks', 'Speaks: ku', 'Speaks: ar', 'Speaks: tr']
    expect(Submissions?.headings.slice(OWN, -2)).toEqual(headings)
    expect(Submissions?.records.map((row) => headings.map((heading) => row[heading]))).toEqual([
      ['tr', false, undefined, true],
      ['ar; ku', true, true, undefined],
      headings.map(() => undefined),
    ])
  })

  it('is worded in the chosen language, and runs its way', async () => {
    const __metadata = { __labels: { ckb: 'شار', en: 'City' }, __enumLabels: { erbil: { ckb: 'هەولێر', en: 'Erbil' } } }
    const source = sourceOf([group({ city: { enum: ['erbil', 'duhok'], __metadata } }), { city: 'erbil' }])
    expect((await read(source, 'ckb'))['داواکارییەکان']).toMatchObject({
      isRightToLeft: true,
      records: [{ شار: 'هەولێر', 'شار (کۆد)': 'erbil' }],
    })
    expect((await read(source)).Submissions).toMatchObject({ isRightToLeft: false, records: [{ City: 'Erbil' }] })
  })

  it('holds every version and branch, and tells equal headings apart', async () => {
    const named = (title: string) => ({ ...text, title })
    const old = group({ address: text, gone: named('Old question'), a: named('Old name') })
    const then = group({ b: named('Name') })
    const now = { ...group({ address: group({ city: text }), a: named('Name') }), if: { required: ['a'] }, then }
    const { Submissions } = await read(
      sourceOf([old, { address: 'Erbil', gone: 'x', a: 'y' }], [now, { address: { city: 'Duhok' } }]),
    )
    expect(Submissions?.headings.slice(OWN, -2)).toEqual([
      'Address',
      'Address / City',
      'Old question',
      'Name [a]',
      'Name [b]',
    ])
    expect(Submissions?.records).toMatchObject([
      { Address: 'Erbil', 'Old question': 'x', 'Name [a]': 'y' },
      { 'Address / City': 'Duhok' },
    ])
  })

  it('takes a list as the root, a tuple, and a form that contains itself', async () => {
    const pair = { type: 'array', items: [text, { type: 'string', format: 'date' }] }
    expect((await read(sourceOf([list(group({ pair })), [{ pair: ['a', '2000-01-01'] }]]))).Answer?.records).toEqual([
      { Reference: 'R1', 'Answer (row)': 1, 'Pair / 1': 'a', 'Pair / 2': 36526 },
    ])
    const tree = group({ name: text, kin: list({ $ref: '#' }) })
    const book = await read(sourceOf([tree, { kin: [{ kin: [{}, { name: 'c' }] }] }]))
    expect(book['Kin (2)']?.records[1]).toEqual({ Reference: 'R1', 'Kin (row) [1]': 1, 'Kin (row) [2]': 2, Name: 'c' })
  })

  it('goes on in the next column where a text is too long for a cell', async () => {
    const a = `${'x'.repeat(32_766)}😀${'y'.repeat(40_000)}`
    const { Submissions } = await read(sourceOf([group({ a: text, b: text }), { a, b: 'b' }]))
    const pieces = ['A', 'A (2)', 'A (3)'].map((heading) => String(Submissions?.records[0]?.[heading]))
    expect(pieces.map(({ length }) => length)).toEqual([32_766, 32_767, 7235])
    expect([pieces.join(''), Submissions?.records[0]?.B]).toEqual([a, 'b'])
  })

  it("keeps as JSON what citizens' own names would spread over too many columns or sheets", async () => {
    const free = Object.fromEntries(Array.from({ length: 1002 }, (_item, index) => [`n${index}`, [index]]))
    const book = await read(sourceOf([group({ free: { type: 'object' } }), { free }]))
    expect(Object.keys(book)).toHaveLength(201)
    expect(book.Submissions?.records[0]).toMatchObject({
      'Free / n200': '[200]',
      'Free (other answers)': '{"n1000":[1000],"n1001":[1001]}',
    })
  })

  it('fails, and does not hang, when the database does', async () => {
    const source = sourceOf([group({ a: text }), { a: 'a' }])
    async function* records(step: string) {
      if (step !== 'Reading') throw new Error('gone')
      yield* source.records(step)
    }
    await expect(workbookOf({ ...source, records })).rejects.toThrow('gone')
  })
})
