import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { createPageEvaluator } from '../evaluate/evaluate.ts'
import { readForm } from '../read-form.ts'
import { SchemaError } from '../schema/findings.ts'
import { DRAFTS, dressedSchemas, pickers } from '../test-support/arbitrary.ts'
import { fillAtRandom } from '../test-support/random-citizen.ts'
import { compileValidators } from '../validator/compiler.ts'
import { group, text, yesNo } from '../test-support/forms.ts'
import { sampleAnswers } from './sample-answers.ts'

const now = new Date('2027-03-04T09:00:00Z')
const whole = { type: 'integer' }
const date = { ...text, format: 'date' }
const marked = (schema, __metadata) => ({ ...schema, __metadata })
const needs = (properties, rest = {}) => group(properties, { required: Object.keys(properties), ...rest })
const list = (items, rest = {}) => ({ type: 'array', items, ...rest })
const asks = (name, test, rest = {}) => ({
  if: { required: Object.keys(test), properties: test },
  then: needs({ [name]: text }),
  ...rest,
})
const rule = (must) => ({ __metadata: { __rules: [{ must, message: { en: 'No' } }] } })

/** Every sample must pass a server's judgement unchanged, and every stop must be nothing else. */
function sampled(schema, options = {}) {
  const result = sampleAnswers(schema, { now, ...options })
  const form = compileForm(schema, options)
  const judge = (answers) => form.validate(JSON.parse(JSON.stringify(answers)), { now, ...options })
  for (const { answers } of result.samples) expect(judge(answers)).toEqual({ valid: true, answers, errors: [] })
  for (const { answers, pointer } of result.stops)
    expect(judge(answers).errors).toMatchObject([{ pointer, code: 'stop' }])
  return {
    ...result,
    all: result.samples.map(({ answers }) => answers),
    messages: result.gaps.map(({ message }) => message),
  }
}

function complete(schema, options = {}) {
  const { all, messages } = sampled(schema, options)
  expect(messages).toEqual([])
  return all
}

const namesIn = (all) => [...new Set(all.flatMap(Object.keys))].sort()

test.each(
  [
    ...[
      '^07[0-9]{9}$',
      '^(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{10,}$',
      '^(\\w{3})-\\1$',
      '^[\\u0600-\\u06FF ]+$',
      '^\\p{Script=Greek}{2}$',
      '^(?!0)(\\d{0}|\\d{10})$',
      'needle',
    ].map((pattern) => ({ ...text, pattern })),
    { ...text, pattern: '^[A-Z]+[0-9]+$', minLength: 30, maxLength: 30 },
    { ...text, minLength: 500 },
    { ...text, maxLength: 1 },
    { ...text, format: 'email', pattern: '@gov\\.test$' },
    { ...text, not: { pattern: 'Sample' } },
    ...['email', 'uri', 'url', 'uuid', 'hostname', 'ipv4', 'ipv6', 'duration', 'time', 'date-time'].map((format) => ({
      ...text,
      format,
    })),
    { ...date, pattern: '^\\d\\d/\\d\\d/\\d{4}$' },
    { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.01 },
    { type: 'number', multipleOf: 0.07, minimum: 1000 },
    { ...whole, maximum: -40, allOf: [{ multipleOf: 3 }, { multipleOf: 7 }] },
    { ...whole, multipleOf: 2.5 },
    ...['phone', 'iban', 'month'].map((__input) => marked(text, { __input })),
    marked({ ...text, pattern: '^\\+96477' }, { __input: 'phone' }),
    marked(text, { __input: 'month', __timeliness: { before: '1990-01' } }),
    marked({ ...text, minLength: 12 }, { __maxWords: 1 }),
    marked(date, {
      __timeliness: { between: ['today', 'today + 14 days'], weekdays: ['fri'], except: ['2027-03-12'] },
    }),
    marked(date, { __timeliness: { is_at: '1991-03-05', format: 'dd-mm-yyyy' } }),
    marked({ ...text, format: 'time' }, { __timeliness: { after: '23:50' } }),
    marked({ ...text, format: 'date-time' }, { __timeliness: { between: ['now + 1 hour', 'now + 2 hours'] } }),
    marked(list(text, { minItems: 3, uniqueItems: true }), { __isUpload: true }),
    marked(list({ enum: ['none', 'a', 'b'] }, { minItems: 2 }), { __exclusive: ['none'] }),
    list(whole, { minItems: 4, uniqueItems: true }),
    list(text, { contains: { const: 'wanted' } }),
    { type: 'array', prefixItems: [whole, date], items: yesNo },
    { type: 'object', patternProperties: { '^x-': whole }, additionalProperties: false, minProperties: 2 },
    { type: 'object', additionalProperties: text, propertyNames: { pattern: '^[A-Z]{2}$' } },
  ].map((schema) => [JSON.stringify(schema), schema]),
)('answers %s', (_name, it) => {
  expect(complete(needs({ it })).at(-1)).toHaveProperty('it')
})

test('the first sample has only what is needed, and the next the rest', () => {
  const schema = group({ name: text, home: needs({ city: text }), pets: list(text) }, { required: ['name'] })
  expect(complete(schema)).toEqual([
    { name: 'Sample 1' },
    { name: 'Sample 1', home: { city: 'Sample 2' }, pets: ['Sample 3'] },
  ])
})

test('the same form gives the same samples', () => {
  const schema = needs({ code: { ...text, pattern: '^[a-z]{9}$' }, size: { enum: [...'abcdefgh'] }, day: date })
  expect(sampleAnswers(schema, { now })).toEqual(sampleAnswers(structuredClone(schema), { now }))
})

test("a date-time has the form's offset, as a page would send it", () => {
  expect(complete(needs({ at: { ...text, format: 'date-time' } }))).toEqual([{ at: '2027-03-04T10:00:00+03:00' }])
})

test("an author's example comes first, unless it is wrong", () => {
  expect(complete(needs({ id: { ...text, minLength: 3, examples: ['no', 'A-17'] } }))).toEqual([{ id: 'A-17' }])
})

describe('branches', () => {
  const many = { enum: Array.from({ length: 200 }, (_, index) => `c${index}`) }

  test('independent conditions share samples', () => {
    const names = [...'abcdefghijkl']
    const allOf = names.map((name) =>
      asks(`${name}Why`, { [name]: { const: true } }, { else: needs({ [`${name}WhyNot`]: text }) }),
    )
    const all = complete(needs(Object.fromEntries(names.map((name) => [name, yesNo])), { allOf }))
    expect(namesIn(all)).toHaveLength(36)
    expect(all.length).toBeLessThanOrEqual(3)
  })

  test('a long list of choices is not a branch each', () => {
    expect(
      complete(needs({ many, named: { oneOf: many.enum.slice(0, 20).map((value) => ({ const: value })) } })),
    ).toHaveLength(1)
  })

  test('one combination among millions', () => {
    const test = {
      a: { const: 'c7' },
      b: { const: 'c190' },
      c: { const: 'c55' },
      n: { minimum: 900, maximum: 901 },
      t: { pattern: '^Z\\d$' },
    }
    expect(namesIn(complete(needs({ a: many, b: many, c: many, n: whole, t: text }, asks('rare', test))))).toContain(
      'rare',
    )
  })

  test('a chain of conditions, each with a way out', () => {
    const allOf = Array.from({ length: 12 }, (_, index) => ({
      ...asks('', { [`q${index}`]: { const: 'c9' } }),
      then: needs({ [`q${index + 1}`]: many }),
    }))
    expect(namesIn(complete(needs({ q0: many }, { allOf })))).toHaveLength(13)
  })

  test('conditions on ticks, on rows and on what is left out', () => {
    const allOf = [
      asks('both', { ticks: { allOf: [{ contains: { const: 'c3' } }, { contains: { const: 'c80' } }] } }),
      asks('crowd', { rows: { minItems: 5 } }),
      asks('child', { rows: { contains: { properties: { age: { maximum: -3 } } } } }),
      { if: { required: ['note'] }, else: needs({ silent: text }) },
    ]
    const schema = group(
      { ticks: list(many), rows: list(needs({ age: whole })), note: text },
      { allOf, dependencies: { note: needs({ by: text }) } },
    )
    expect(namesIn(complete(schema))).toEqual(['both', 'by', 'child', 'crowd', 'note', 'rows', 'silent', 'ticks'])
  })

  test('a definition has its branches taken at each place that uses it', () => {
    const address = needs({ abroad: yesNo }, asks('country', { abroad: { const: true } }))
    const all = complete(
      needs({ home: { $ref: '#/$defs/address' }, work: { $ref: '#/$defs/address' } }, { $defs: { address } }),
    )
    for (const place of ['home', 'work']) expect(namesIn(all.map((answers) => answers[place]))).toContain('country')
  })

  test('each shape is picked, and named for fillForm', () => {
    const oneOf = ['card', 'passport', 'letter'].map((title) =>
      needs({ [title]: text }, { title, additionalProperties: false }),
    )
    const { samples, gaps } = sampled(needs({ proof: { oneOf } }))
    const picked = samples.map(({ answers, shapes }) => `${shapes['/proof']} ${Object.keys(answers.proof)}`)
    expect([picked.sort(), gaps]).toEqual([['0 card', '1 passport', '2 letter'], []])
  })

  test('answers that rule each other out get a sample each', () => {
    const oneOf = [{ required: ['phone'] }, { required: ['email'] }, { required: ['post'] }]
    expect(namesIn(complete(group({ phone: text, email: text, post: needs({ city: text }) }, { oneOf })))).toEqual([
      'email',
      'phone',
      'post',
    ])
    expect(namesIn(complete(group({ a: text, b: text }, { not: { required: ['a', 'b'] } })))).toEqual(['a', 'b'])
  })

  test('a recursion is entered, and ends', () => {
    const person = group({ name: text, mother: { $ref: '#' }, children: list({ $ref: '#' }) }, { required: ['name'] })
    expect(complete(person).at(-1)).toMatchObject({
      mother: { name: expect.any(String) },
      children: [{ name: expect.any(String) }],
    })
    const sum = {
      oneOf: [
        needs({ left: { $ref: '#' }, right: { $ref: '#' } }, { title: 'Sum' }),
        needs({ number: whole }, { title: 'Number' }),
      ],
    }
    expect(namesIn(complete(sum))).toEqual(['left', 'number', 'right'])
  })
})

describe('directives', () => {
  test('__enumFrom is answered, even before its source', () => {
    const [, full] = complete(group({ driver: marked(text, { __enumFrom: ['visitors'] }), visitors: list(text) }))
    expect(full.visitors).toContain(full.driver)
  })

  test('__choices follows its filter to a row that there is', () => {
    const lists = { towns: [{ value: 'zakho', area: 'z' }] }
    const town = marked(text, { __choices: { list: 'towns', filter: { area: 'area' } } })
    expect(complete(needs({ area: { enum: [...'wxyz'] }, town }), { lists })).toEqual([{ area: 'z', town: 'zakho' }])
  })

  test("a service's choice is not made up, and what only a service can judge is named", () => {
    const school = marked(text, { __choices: { api: '/schools' } })
    expect(sampled(group({ school })).messages).toEqual([
      expect.stringMatching(/"school".*name a choice in "examples"/),
    ])
    const schema = needs({ school: { ...school, examples: ['s1'] }, id: marked(text, { __validationApi: '/id' }) })
    expect(sampled(schema).samples).toMatchObject([{ answers: { school: 's1' }, unchecked: ['/school', '/id'] }])
  })

  test('branches on computed answers are taken', () => {
    const properties = {
      born: date,
      isMinor: marked(yesNo, { __compute: 'age(born) < 18' }),
      items: list(
        needs({ count: { ...whole, minimum: 1 }, price: whole, cost: marked(whole, { __compute: 'count * price' }) }),
        { minItems: 1 },
      ),
      total: marked(whole, { __compute: 'sum(items.cost)' }),
    }
    const allOf = [asks('guardian', { isMinor: { const: true } }), asks('audit', { total: { minimum: 5_000_000 } })]
    const all = complete(needs(properties, { allOf }))
    expect(namesIn(all)).toEqual(expect.arrayContaining(['audit', 'guardian']))
    expect(all.some(({ isMinor }) => !isMinor)).toBe(true)
  })

  test.each([
    ['sum(shares) == 100', { shares: list({ ...whole, minimum: 1 }, { minItems: 3 }) }],
    ['email == again', { email: { ...text, format: 'email' }, again: text }],
    ['end > start', { start: date, end: date }],
    ['a + b == c && a > 500', { a: whole, b: whole, c: whole }],
    ['count(names) >= 4', { names: list(text) }],
  ])('the rule %s is met', (must, properties) => {
    expect(complete(needs(properties, rule(must)))).not.toEqual([])
  })

  test('a locked claim is the answer', () => {
    const schema = needs({ name: marked(text, { __prefill: { claim: 'name', locked: true } }) })
    expect(complete(schema, { claims: { name: 'Shilan' } })).toEqual([{ name: 'Shilan' }])
    expect(complete(schema)).toEqual([{ name: 'Sample 1' }])
  })

  test('the way to a stop is given apart from the valid samples', () => {
    const abroad = marked({ type: 'null' }, { __guidance: { style: 'stop', text: { en: 'Ask a consulate.' } } })
    const { all, stops, gaps } = sampled(
      needs({ resident: yesNo, name: text }, { ...asks('', { resident: { const: false } }), then: group({ abroad }) }),
    )
    expect([all, stops, gaps]).toMatchObject([
      [{ resident: true }],
      [{ pointer: '/abroad', answers: { resident: false } }],
      [],
    ])
  })
})

describe('what cannot be reached', () => {
  const impossible = { ...text, pattern: '^\\d{3}$', minLength: 4 }

  test('a form that nobody can send has no samples, and the cause is named', () => {
    const { samples, messages } = sampled(needs({ name: text, code: impossible }))
    expect(samples).toEqual([])
    expect(messages).toEqual([
      'No valid answers were found. The answers that were tried left the error "required" at /code.',
      expect.stringMatching(/^No sample answers "code"\. Every answer that was tried has an error, such as "pattern"/),
    ])
  })

  test('a branch that cannot be finished is reported, and the rest is sampled', () => {
    const { all, gaps } = sampled({
      schema: needs({ big: yesNo }, { ...asks('', { big: { const: true } }), then: needs({ code: impossible }) }),
    })
    expect(all).toEqual([{ big: false }])
    expect(gaps).toMatchObject([
      { kind: 'branch', path: '', pointer: '/schema/then' },
      { kind: 'question', path: 'code', pointer: '/schema/then/properties/code' },
    ])
  })

  test('so are a condition that never holds, and a question that nobody can answer', () => {
    const schema = group(
      { age: { ...whole, maximum: 10 }, office: { ...text, readOnly: true } },
      asks('job', { age: { minimum: 18 } }),
    )
    expect(sampled(schema).messages).toEqual([
      'No sample takes the branch #/then. None of the answers that were tried leads there.',
      'No sample answers "office". It is hidden or read-only, and has no default.',
      'No sample answers "job". It was never asked, or never had an answer.',
    ])
  })

  test('a recursion with no end is given up', () => {
    expect(sampled(needs({ name: text, next: { $ref: '#' } }))).toMatchObject({ samples: [], gaps: [{ path: '' }] })
  })

  test('a schema that cannot be read throws', () => {
    expect(() => sampleAnswers({ $ref: '#/nowhere' })).toThrow(SchemaError)
  })
})

test(
  'a generated schema gets only valid samples, and gets one if a random citizen can send it',
  { timeout: 600_000 },
  () => {
    const property = fc.property(fc.oneof(...DRAFTS.map(dressedSchemas)), pickers, (schema, picker) => {
      const lists = { places: [{ value: 'x' }, { value: 'y' }] }
      const { samples, gaps } = sampled(schema, { lists })
      if (samples.length > 0) return
      expect(gaps[0]).toMatchObject({ kind: 'question', path: '' })
      const form = readForm(schema)
      const evaluate = createPageEvaluator(form, compileValidators(form.schema))
      const pages = [
        ...fillAtRandom((typed) => evaluate(typed, { now, context: 'create', lists }), picker(), undefined),
      ]
      expect(pages.filter(({ issues }) => issues.size === 0).map(({ answers }) => answers)).toEqual([])
    })
    const numRuns = Number(process.env.PROPERTY_RUNS ?? 5)
    fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 2026), numRuns, endOnFailure: true })
  },
)
