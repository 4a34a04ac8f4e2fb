import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isPattern } from '../../schema/assertions.ts'
import { FORMATS } from '../formats.ts'
import { boundedMatcher } from './matcher.ts'
import { isAlwaysQuick } from './native-cost.ts'
import { patternTree } from './pattern-tree.ts'

const matcherOf = (pattern) => boundedMatcher(patternTree(pattern), { stepsLeft: Infinity })
const runs = { seed: Number(process.env.PROPERTY_SEED ?? 2026), numRuns: Number(process.env.PROPERTY_RUNS ?? 1500) }

const ATOMS = String.raw`a a b A . [ab] [^a] \w \s \d \- \p{L} ب [] [^] \1 \1 \2 (?:)`.split(' ')
const COUNTS = ['', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,3}?', '{2,}', '{0,40}']
const { sources } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'pattern' },
    fc.constantFrom(...ATOMS),
    fc.tuple(fc.constantFrom('(', '(', '(?:'), tie('sources')).map(([open, body]) => `${open}${body})`),
  ),
  term: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'pattern' },
    { weight: 6, arbitrary: fc.tuple(tie('atom'), fc.constantFrom(...COUNTS)).map((parts) => parts.join('')) },
    fc.constantFrom('^', '$', '\\b', '\\B'),
    fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('sources')).map(([open, body]) => `${open}${body})`),
  ),
  sources: fc
    .array(
      fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
      { minLength: 1, maxLength: 2 },
    )
    .map((ways) => ways.join('|')),
}))
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabbA 1-ب中\n'), maxLength: 7 }), { minLength: 8 })

test('gives the verdicts of RegExp on generated patterns', () => {
  const counts = { true: 0, false: 0, gaveUp: 0 }
  const flagSets = fc.constantFrom('', 'u', 'u', 'iu', 'ms')
  const property = fc.property(sources, fc.boolean(), flagSets, texts, (body, isWhole, flags, samples) => {
    const source = isWhole ? `^(?:${body})$` : body
    const refers = /\\\d/.test(source)
    if (!isPattern(source) || (refers && flags.includes('i'))) return
    let pattern
    try {
      pattern = new RegExp(source, flags)
    } catch {
      pattern = new RegExp(source)
    }
    const matcher = matcherOf(pattern)
    for (const sample of samples) {
      let verdict
      try {
        verdict = matcher.test(sample)
      } catch (error) {
        if (!refers) throw error
      }
      counts[verdict ?? 'gaveUp']++
      if (verdict !== undefined) expect(verdict, `${pattern} on ${JSON.stringify(sample)}`).toBe(pattern.test(sample))
    }
  })
  fc.assert(property, runs)
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(runs.numRuns)
  expect(counts.gaveUp).toBeLessThan(runs.numRuns / 10)
}, 120_000)

test.each([
  [/^(.+)+$/u, ['😀', '😀\n']],
  [/^.(?<=😀)$/u, ['😀', '😁']],
  [/^..$/, ['😀', 'a']],
  [/(?<=\1(\w+))c/, ['ababc', 'abc']],
  [/(?<=(a)*)\1\B/, ['aa', 'aaa']],
  [/^(?<quote>['"]).*\k<quote>$/, ['"a"', `"a'`]],
  [/^(?:(a)|b)*\1$/, ['ab', 'aba', 'aa']],
  [/^(?!.*(.).*\1)[a-z]+$/, ['abcdefghijklmnopqrstuvwxyz', 'abcdefghijklmnopqrstuvwxyy']],
  [FORMATS.url, ['https://a:b@Gov.example:8080/x?y', 'http://10.0.0.1', 'ftp://هەولێر.example', 'http://a']],
])('agrees with %s', (pattern, samples) => {
  const verdicts = samples.map((sample) => pattern.test(sample))
  expect(samples.map((sample) => matcherOf(pattern).test(sample))).toEqual(verdicts)
  expect(new Set(verdicts).size).toBe(2)
})

test.each([
  [/^([A-Za-z]+ ?)+$/, 'Aram Ali '.repeat(10_000), '.'],
  [/^\S+@\S+\.\S+$/, 'a@.'.repeat(30_000), ' '],
  [/^(?=(a+)+$)(?!\s)(a|aa)*$/, 'a'.repeat(100_000), '!'],
  [/^(\w+\s?){1,1000000}$/, 'word '.repeat(10_000), '!'],
])('reaches a verdict where %s would never end', (pattern, valid, spoiler) => {
  expect([valid, valid + spoiler].map((text) => matcherOf(pattern).test(text))).toEqual([true, false])
})

test('gives up where back-references leave no short way', () => {
  expect(() => matcherOf(/^(a+)+\1$/).test(`${'a'.repeat(100)}!`)).toThrow(RangeError)
})

test.each([
  [/^07[0-9]{9}$/, true],
  [/^[A-Za-z][A-Za-z '-]+$/, true],
  [/^\d{5}(?:[- ]?\d{4})?$/, true],
  [/^(?!\s*$).+/, true],
  [/\d{3}/, true],
  [/\s+$/, false],
  [/^\S+@\S+\.\S+$/, false],
  [/^([A-Za-z]+ ?)+$/, false],
  [/^(a?){16}a{16}$/, false],
])('whether %s is left to RegExp: %s', (pattern, isQuick) => expect(isAlwaysQuick(patternTree(pattern))).toBe(isQuick))
