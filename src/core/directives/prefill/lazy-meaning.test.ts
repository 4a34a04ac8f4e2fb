import { describe, expect, it } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { createPageEvaluator } from '../../evaluate/evaluate.ts'
import { checkSchema } from '../../lint/lint-schema.ts'
import { readForm } from '../../read-form.ts'
import { compileValidators } from '../../validator/compiler.ts'

const now = new Date('2027-01-01T09:00:00Z')
const CLAIMS = {
  name: ' Ava ',
  first: 'Ava',
  last: ['Karim'],
  sex: 'F',
  upn: 7,
  born: '2020-03-21',
  address: { city: 'Duhok' },
}
const asked = (__prefill, more = {}, metadata = {}) => ({
  type: 'string',
  ...more,
  __metadata: { __prefill, ...metadata },
})
const locked = (claim, more = {}, metadata = {}) => asked({ claim, locked: true }, more, metadata)
const group = (properties, required = []) => ({ type: 'object', properties, required })

function judged(schema, answers, options = {}) {
  const { answers: clean, errors, verified } = compileForm(schema).inspect(answers, { now, claims: CLAIMS, ...options })
  return { clean, errors: errors.map(({ pointer, code }) => `${pointer} ${code}`), verified }
}

function page(schema) {
  const form = readForm(schema)
  const evaluate = createPageEvaluator(form, compileValidators(form.schema))
  return (typed, options = {}) => evaluate(typed, { now, context: 'create', claims: CLAIMS, ...options })
}

describe('a locked answer', () => {
  it.each([
    ['a claim', locked('name'), 'Ava'],
    ['a list of claims', locked(['first', 'last']), 'Ava Karim'],
    ['a claim within another', locked('address.city'), 'Duhok'],
    ['a number as text', locked('upn'), '7'],
    ['a number', locked('upn', { type: 'integer' }), 7],
    [
      'a mapped choice',
      asked({ claim: 'sex', locked: true, map: { F: 'female' } }, { enum: ['female', 'male'] }),
      'female',
    ],
    ['a mapped no', asked({ claim: 'sex', locked: true, map: { F: false } }, { type: 'boolean' }), false],
  ])('is %s, whatever was sent', (_what, a, value) => {
    for (const sent of [{}, { a: 'Forged' }, { a: null }, { a: { b: [] } }])
      expect(judged(group({ a }, ['a']), sent)).toEqual({ clean: { a: value }, errors: [], verified: ['/a'] })
  })

  it.each([
    ['is missing', locked('middle'), 'x'],
    ['is named like a member of every object', locked('constructor'), 'x'],
    ['is a whole object', locked('address'), 'x'],
    ['lacks a part', locked(['first', 'middle']), 'x'],
    ['is too long', locked('name', { maxLength: 2 }), 'x'],
    ['is no choice', locked('sex', { enum: ['x', 'y'] }), 'x'],
    ['is too early', locked('born', { format: 'date' }, { __timeliness: { after: '2021-01-01' } }), '2022-01-01'],
  ])('gives way to an ordinary question when its claim %s', (_why, a, typed) => {
    const schema = group({ a }, ['a'])
    expect(judged(schema, {}).errors).toEqual(['/a required'])
    expect(judged(schema, { a: typed })).toEqual({ clean: { a: typed }, errors: [], verified: undefined })
    expect(page(schema)({}).questions.get('/a').isLocked).toBeUndefined()
    expect(page(schema)({ a: typed })).toMatchObject({ answers: { a: typed }, issues: new Map() })
  })

  it('does not make an optional group count', () => {
    const schema = group({ car: group({ owner: locked('name'), plate: { type: 'string' } }, ['owner', 'plate']) })
    expect(judged(schema, { car: { owner: 'Forged' } })).toEqual({ clean: {}, errors: [], verified: undefined })
    expect(page(schema)({}).answers).toEqual({})
    expect(judged(schema, { car: { plate: '1' } })).toEqual({
      clean: { car: { owner: 'Ava', plate: '1' } },
      errors: [],
      verified: ['/car/owner'],
    })
  })

  it('decides conditions, which a forged one does not', () => {
    const schema = {
      ...group({ sex: locked('sex') }),
      if: group({ sex: { const: 'F' } }, ['sex']),
      then: { required: ['leave'] },
    }
    expect(judged(schema, { sex: 'M' }).errors).toEqual(['/leave required'])
  })

  it('follows the claims on a page, and is not asked again while they stay', () => {
    const evaluate = page(group({ a: locked('name'), b: { type: 'string' } }))
    const first = evaluate({}).questions.get('/a')
    expect(evaluate({ b: 'x' }, { claims: { ...CLAIMS } }).questions.get('/a')).toBe(first)
    expect(evaluate({}, { claims: { name: 'Dara' } }).answers).toEqual({ a: 'Dara' })
  })
})

describe('an unlocked answer', () => {
  const schema = group({ a: asked({ claim: 'name' }, { default: 'Nobody' }) })

  it('is a first value that an edit replaces', () => {
    const evaluate = page(schema)
    expect([{}, { a: 'Dara' }, { a: '' }].map((typed) => evaluate(typed).answers)).toEqual([
      { a: 'Ava' },
      { a: 'Dara' },
      {},
    ])
    expect(evaluate({}, { claims: {} }).answers).toEqual({ a: 'Nobody' })
  })

  it('is put in neither by a server nor in a correction', () => {
    expect(judged(schema, {})).toEqual({ clean: {}, errors: [], verified: undefined })
    expect(page(group({ a: asked({ claim: 'name' }) }))({}, { context: 'update' }).answers).toEqual({})
  })
})

it.each([
  [asked({ claim: ['first', 'last'], locked: true }), []],
  [asked({ locked: true }), ['invalid_directive']],
  [asked({ claim: 'name', lock: true }), ['unknown_option']],
  [asked({ claim: 'name' }, { type: 'object' }), ['wrong_type']],
  [asked({ claim: 'sex', map: { F: 'femail' } }, { enum: ['female'] }), ['unknown_choice']],
  [{ type: 'array', items: locked('name') }, ['prefill_in_rows']],
])('is checked: %j', (a, codes) => {
  const found = checkSchema(group({ a })).filter(({ pointer }) => pointer.includes('__prefill'))
  expect(found.map(({ code }) => code)).toEqual(codes)
})
