import { describe, expect, it } from 'vitest'
import { Shape } from './csv-columns.ts'

function table(submissions: unknown[], schema?: unknown) {
  const shape = new Shape()
  shape.addSchema(schema)
  for (const answers of submissions) shape.addAnswers(answers)
  const columns = shape.columns()
  return [
    columns.map(({ heading }) => heading),
    ...submissions.map((answers) => columns.map((column) => column.valueIn(answers))),
  ]
}

const _ = undefined

describe('the columns of an export', () => {
  it("follow the schema, with room for the longest list and for older versions' questions", () => {
    const schema = { properties: { name: {}, children: {}, unanswered: {} } }
    const submissions = [
      { children: [{ age: 3 }] },
      { name: 'a', gone: 1, children: [{ name: 'b', age: 1 }, { age: 2 }] },
    ]
    expect(table(submissions, schema)).toEqual([
      ['name', 'gone', 'children.1.name', 'children.1.age', 'children.2.age', 'unanswered'],
      [_, _, _, 3, _, _],
      ['a', 1, 'b', 1, 2, _],
    ])
  })

  it('keep an answer that was text in one version and a group in another', () => {
    expect(table([{ address: 'Erbil' }, { address: { city: 'Duhok' } }])).toEqual([
      ['address', 'address.city'],
      ['Erbil', _],
      [_, 'Duhok'],
    ])
  })

  it('take a list as the root', () => {
    expect(table([[{ a: 1 }, { a: 2 }]])[0]).toEqual(['1.a', '2.a'])
  })

  it('stop learning names that are ever new, and keep the other columns', () => {
    const names = (prefix: string, value: unknown) =>
      Object.fromEntries(Array.from({ length: 300 }, (_item, index) => [prefix + index, value]))
    const [headings] = table([{ name: 'a', free: names('a', names('b', 1)), long: { ['x'.repeat(501)]: 1 } }])
    expect([headings?.[0], headings?.at(-1), Number(headings?.length) <= 16_000]).toEqual(['name', 'long', true])
  })

  it('hold as JSON what would not fit a spreadsheet', () => {
    const long = Array(101).fill('x')
    const wide = Array(100).fill(Object.fromEntries(Array.from({ length: 200 }, (_item, index) => [`q${index}`, 1])))
    expect(table([{ name: 'a', long, wide }])).toEqual([
      ['name', 'long', 'wide'],
      ['a', long, wide],
    ])
  })
})
