// Whatever is typed, and whatever an author writes, is read or refused: nothing throws, and clean answers stay as they are.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileForm } from './compile-form.ts'
import { resolveBound } from './directives/timeliness/bounds.ts'
import { readSelector } from './evaluate/links/selectors.ts'
import { readSchema } from './schema/read-schema.ts'
import { group, text } from './test-support/forms.ts'
import { cleanText, foldLetters } from './text/clean-text.ts'
import { precompileValidator } from './validator/precompile.ts'

const seed = Number(process.env.PROPERTY_SEED ?? 2026)
const numRuns = Number(process.env.PROPERTY_RUNS ?? 1000)
const check = (property) => fc.assert(property, { seed, numRuns })
const madeOf = (...validators) => fc.string({ unit: fc.constantFrom(...validators), maxLength: 9 })

const odd = madeOf(
  ...'aE07٧ -–’.,:/\r\n\t\0\u0301\u0651\u0344\u200f\u0958가ەئ',
  '\ud83d',
  '\ude00',
  '\u0301'.repeat(29),
)
const moments = fc
  .tuple(
    fc.constantFrom('', '1/2/2027', '1000-01-01', '9999-12-31', '29 Feb 2028', '٣ نيسان ١٩٩٠', '19900401'),
    fc.constantFrom('', ' 9:30', ' 12am', ' 23:59:59', 'T00:00:00.000', 'T03:30:00.123456789'),
    fc.constantFrom('', '', 'Z', '+23:59', '-0800'),
  )
  .map((parts) => parts.join(''))
const typed = fc.oneof(odd, moments, madeOf(...'0127 -a'), fc.string({ unit: 'binary' }), fc.double({ noNaN: true }))

test('clean text stays as it is, and can be stored', () => {
  check(
    fc.property(fc.oneof(odd, fc.string({ unit: 'binary' })), (raw) => {
      const clean = cleanText(raw)
      expect(cleanText(clean)).toBe(clean)
      expect(clean).not.toMatch(/[^\P{Cc}\n]|\p{Cs}/u)
      expect(foldLetters(raw.normalize('NFD'))).toBe(foldLetters(raw.normalize('NFC')))
    }),
  )
})

test.each([
  text,
  { type: 'number' },
  { type: ['integer', 'string'], pattern: '^a' },
  { ...text, pattern: "^[A-Z0-9']{3}$" },
  { enum: [0, '7', 'a ', 'a'] },
  { ...text, format: 'date' },
  { ...text, format: 'date', pattern: '^\\d\\d/\\d\\d/\\d{4}$' },
  { ...text, format: 'time' },
  { ...text, format: 'time', pattern: '^\\d\\d:\\d\\d( [AP]M)?$' },
  { ...text, format: 'date-time' },
  { ...text, format: 'date-time', pattern: '(0Z|T\\d\\d:\\d\\d)$' },
])('a clean answer to %j is read as itself', (question) => {
  const form = compileForm(group({ it: question }))
  let accepted = 0
  check(
    fc.property(typed, (it) => {
      const { valid, answers } = form.validate({ it })
      if (!valid || answers.it === undefined) return
      accepted++
      expect(form.validate(answers)).toEqual({ valid, answers, errors: [] })
    }),
  )
  expect(accepted).toBeGreaterThan(0)
})

test('selectors and bounds are read or refused', () => {
  const scope = { type: 'datetime', zone: 'Europe/London', now: new Date(0), answers: {}, field: () => undefined }
  const selectors = madeOf('a', '.', '../', './', '/', '[]', '[*]', '[0]', '[', '~', ' ')
  const bounds = madeOf('today', 'now', ' + ', '-', '999999', '1', ' years', ' hour', 'a', '2027-01-01')
  check(
    fc.property(selectors, bounds, (selector, bound) => {
      if (!selector.startsWith('/')) expect(readSelector(selector)?.keys ?? []).not.toContain('')
      expect(resolveBound(bound, scope).wall).not.toBeNaN()
    }),
  )
})

test('any JSON is a schema with faults, or one that compiles', () => {
  const keywords = `type enum const pattern format multipleOf uniqueItems required properties patternProperties items
    prefixItems contains minContains additionalProperties unevaluatedProperties unevaluatedItems propertyNames allOf oneOf
    not if then dependencies $defs $id $ref $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor a __proto__`
  const { schema } = fc.letrec((tie) => ({
    schema: fc.dictionary(fc.constantFrom(...keywords.split(/\s+/)), tie('value'), { maxKeys: 3 }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        true,
        false,
        null,
        0,
        2,
        'a',
        '#',
        '#a',
        '#/$defs/a',
        '#%',
        'string',
        'url',
        '(a+)+\\1',
        '\\k{',
        '[',
      ),
      { weight: 3, arbitrary: tie('schema') },
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }))
  let compiled = 0
  check(
    fc.property(schema, fc.json({ maxDepth: 2 }), (generated, json) => {
      const [source, answers] = [JSON.stringify(generated), json].map((written) => JSON.parse(written))
      if (readSchema(source).faults.length > 0) return
      compiled++
      expect(precompileValidator({ schema: source })).toContain('export default')
      expect(compileForm(source).validate(answers).errors).toBeInstanceOf(Array)
    }),
  )
  expect(compiled).toBeGreaterThan(numRuns / 10)
}, 120_000)

test('long selectors and bounds do not take quadratic time', () => {
  const scope = { type: 'date', zone: 'UTC', now: new Date(0), answers: {}, field: () => '2027-01-01' }
  for (const unit of [' ', '[', '[1', '../', 'a-', '+ ', '1']) {
    const long = `a${unit.repeat(400_000)}!`
    expect(readSelector(long)?.up).toBeUndefined()
    expect(
      [long, { field: 'a', offset: long.slice(1) }, { field: 'a', offset: `+${long.slice(1)}` }].map((bound) =>
        resolveBound(bound, scope),
      ),
    ).toEqual(Array(3).fill('unreadable'))
  }
})
