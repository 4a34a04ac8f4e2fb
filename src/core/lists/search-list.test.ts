import { expect, test } from 'vitest'
import { searchList } from './search-list.ts'

const valuesOf = (rows, query) => searchList(rows, query).choices.map(({ value }) => value)

test('letter forms are folded, words come in any order, and the closest match is first', () => {
  const rows = [
    { value: 'a', en: 'Upper Koya' },
    { value: 'b', en: 'Koya Road' },
    { value: 'c', en: 'Kóya', ckb: 'کۆیە' },
  ]
  expect(valuesOf(rows, { search: 'koya' })).toEqual(['c', 'b', 'a'])
  expect(valuesOf(rows, { search: 'كويه' })).toEqual(['c'])
  expect(valuesOf(rows, { search: 'koya upp' })).toEqual(['a'])
})

test('a long list is given a page at a time, within its filter, and a value always finds its row', () => {
  const rows = Array.from({ length: 400 }, (_, index) => ({ value: 399 - index, en: '1', side: index % 2 }))
  expect(searchList(rows, {})).toMatchObject({ hasMore: true, choices: { length: 100 } })
  expect(valuesOf(rows, { search: '1' })[0]).toBe('1')
  expect(valuesOf(rows, { search: '398', filter: { side: 0 } })).toEqual([])
  expect(valuesOf(rows, { search: '398', filter: { side: [0, 1] } })).toEqual(['398'])
})
