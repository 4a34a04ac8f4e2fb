import { expect, test } from 'vitest'
import { cleanText, foldLetters } from './clean-text.ts'

test.each([
  ['a\0b\x1b\x7f\x9fc', 'abc'],
  ['one\r\ntwo\rthree\nfour\vfive\u2028six', 'one\ntwo\nthree\nfour\nfive\nsix'],
  ['Aram\tAli', 'Aram Ali'],
  ['a\ud83d b\ude00 😀', 'a b 😀'],
  ['\ud83d\0\ude00', ''],
  ['e\0\u0301', 'é'],
  ['pass\xadport', 'passport'],
  ['👩\u200d👧', '👩\u200d👧'],
])('%j is cleaned to %j', (typed, clean) => expect(cleanText(typed)).toBe(clean))

test('a pile of marks is kept as it is, and the text around it is normalised', () => {
  const pile = 'a' + '\u0651'.repeat(250_000) + '\u064e'.repeat(250_000)
  expect(cleanText(`e\u0301 ${pile} e\u0301`) === `é ${pile} é`).toBe(true)
  expect(foldLetters(pile)).toBe('a')
})

test.each([
  ['Altınköprü', 'altinkopru'],
  ['İSTANBUL', 'istanbul'],
  ['Straße', 'STRASSE'],
  ['Tromsø', 'tromso'],
  ['Đakovo Łódź', 'dakovo lodz'],
  ['oﬃce', 'ＯＦＦＩＣＥ'],
  ['Côte d’Ivoire', "cote d'ivoire"],
  ['Al-Qosh', 'al qosh'],
  ['ﻛﺮﻛﻮﻙ', 'کرکوک'],
  ['ﺳﻼﻡ', 'سلام'],
  ['\u200fهەولێر', 'هه\u200cولير'],
  ['أَربيل', 'اربیل'],
])('%s is found by %s', (label, typed) => expect(foldLetters(label)).toBe(foldLetters(typed)))

test('different letters stay different', () => {
  expect(new Set(['Koya', 'Kaya', 'پار', 'بار'].map(foldLetters)).size).toBe(4)
})
