import { expect, test } from 'vitest'
import { ar } from './ar.ts'
import { ckb } from './ckb.ts'
import { en } from './en.ts'
import { nkb } from './nkb.ts'

const keys = Object.keys(en)
const placeholders = (text) => text.match(/\{\{\w+\}\}/g)?.sort() ?? []
const words = (text) => text.replace(/\{\{\w+\}\}|\S*example\.com|PDF/g, '')

test.each(Object.entries({ ckb, nkb, ar }))(
  '%s has every text, with the same placeholders and no English',
  (_, catalogue) => {
    expect(Object.keys(catalogue)).toEqual(keys)
    for (const key of keys) {
      expect(placeholders(catalogue[key]), key).toEqual(placeholders(en[key]))
      expect(words(catalogue[key]), key).not.toMatch(/[a-z]/i)
    }
  },
)

test('no sentence in Badini is a copy of the Sorani', () => {
  const sentences = keys.filter((key) => words(ckb[key]).trim().split(/\s+/).length > 4)
  expect(sentences.length).toBeGreaterThan(50)
  expect(sentences.filter((key) => nkb[key] === ckb[key])).toEqual([])
})

test('Kurdish is written with Kurdish letters, and Arabic with Arabic ones', () => {
  expect([...Object.values(ckb), ...Object.values(nkb)].filter((text) => /[كيةى]/.test(text))).toEqual([])
  expect(Object.values(ar).filter((text) => /[کیەێۆ]/.test(text))).toEqual([])
})
