import { expect, it } from 'vitest'
import { sheetNames } from './sheet-names.ts'

it('makes names that Excel takes', () => {
  const long = 'x'.repeat(30)
  expect(sheetNames(["'Who [else]? a/b'", '???', 'history', 'Kin', 'KIN', `${long}😀`, `${long}😀`])).toEqual([
    'Who else a b',
    '_',
    'history (2)',
    'Kin',
    'KIN (2)',
    long,
    `${long.slice(3)} (2)`,
  ])
})
