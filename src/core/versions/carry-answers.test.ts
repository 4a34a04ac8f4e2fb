import { describe, expect, it } from 'vitest'
import { createPageEvaluator } from '../evaluate/evaluate.ts'
import { readForm } from '../read-form.ts'
import { compileValidators } from '../validator/compiler.ts'
import { carryAnswers } from './carry-answers.ts'

const text = { type: 'string' }
const group = (properties, more = {}) => ({ type: 'object', properties, ...more })
const list = (items) => ({ type: 'array', items })
const several = (...values) => ({ ...list({ enum: values }), uniqueItems: true })
const onlyFor = (name, properties) =>
  group({ name: text }, { if: group({ name: { const: name } }, { required: ['name'] }), then: { properties } })

function evaluated(schema, typed) {
  const form = readForm(schema)
  const evaluate = createPageEvaluator(form, compileValidators(form.schema))
  return { form, evaluation: evaluate(typed, { now: new Date(), context: 'create' }) }
}

const carry = (before, after, typed) =>
  carryAnswers(typed, before && evaluated(before, typed), readForm(after), (carried) => evaluated(after, carried))
const reasons = (...given) => Object.fromEntries(carry(...given).map(({ pointer, reason }) => [pointer, reason]))

describe('an answer under a new version', () => {
  const tel = { ...text, title: 'Phone' }
  it.each([
    ['removed', 'removed', group({ name: text })],
    ['renamed under the same label', 'moved', group({ name: text, phone: tel })],
    ['renamed past recognition', 'removed', group({ name: text, mobile: text })],
    ['moved into a group', 'moved', group({ name: text, contact: group({ tel }) })],
    ['moved into rows', 'moved', group({ name: text, contacts: list(group({ tel })) })],
    ['put under a condition', 'notApplicable', onlyFor('Aram', { tel })],
    ['made a number', 'retyped', group({ name: text, tel: { type: 'integer' } })],
    ['made a date', 'retyped', group({ name: text, tel: { ...text, format: 'date' } })],
    ['made a choice', 'retyped', group({ name: text, tel: { enum: ['a'] } })],
    ['made a list', 'retyped', group({ name: text, tel: list(text) })],
    ['made a file', 'retyped', group({ name: text, tel: { ...text, __metadata: { __isUpload: true } } })],
  ])('whose question was %s is reported as %s, with what it was', (_how, reason, after) => {
    expect(carry(group({ name: text, tel }), after, { name: 'Azad', tel: '007' })).toMatchObject([
      { pointer: '/tel', reason, before: { value: '007' } },
    ])
  })

  it.each([
    [{ enum: ['a', 'b'] }, { enum: ['a'] }, 'b', 'choiceWithdrawn'],
    [{ enum: ['a', 'b'] }, { enum: ['a', 'c'], default: 'a' }, 'b', 'choiceWithdrawn'],
    [several('a', 'b'), several('a', 'c'), ['a', 'b'], 'choiceWithdrawn'],
    [{ ...text, default: 'a' }, { ...text, default: 'b' }, undefined, 'defaultChanged'],
    [{ ...text, default: 'a' }, text, undefined, 'defaultChanged'],
    [text, { ...text, default: 'b' }, undefined, 'added'],
  ])('to %j, now %j, typed as %j, is %s', (before, after, q, reason) => {
    expect(reasons(group({ q: before }), group({ q: after }), { q })).toEqual({ '/q': reason })
  })

  it('is reported in each row, and is not mistaken for a namesake', () => {
    const before = group({ name: text, children: list(group({ name: text, age: text })) })
    const after = group({ name: text, children: list(group({ age: text })) })
    const typed = { name: 'Azad', children: [{ name: 'A' }, null, { name: 'B', age: '3' }] }
    expect(reasons(before, after, typed)).toEqual({ '/children/0/name': 'removed', '/children/2/name': 'removed' })
    expect(reasons(before, group({ name: text, children: text }), typed)['/children/2/age']).toBe('retyped')
  })

  it('that was hidden is reported once it counts, and not when its question goes', () => {
    const [before, typed] = [onlyFor('Aram', { tel }), { name: 'Azad', tel: '007' }]
    expect(reasons(before, onlyFor('Azad', { tel }), typed)).toEqual({ '/tel': 'added' })
    expect(reasons(before, group({ name: text }), typed)).toEqual({})
  })

  it('is not reported when it reads the same, or was typed since', () => {
    const before = group({ name: text, tel, fax: text, age: { type: 'integer' } })
    const after = group({ age: { type: 'number' }, tel: { ...text, title: 'Mobile' }, name: text, city: text })
    expect(reasons(before, after, { name: 'Azad', tel: '007', fax: ' ', age: '3', city: 'Koya' })).toEqual({})
  })

  it('is found where its question came and went between the two versions', () => {
    expect(carry(group({ name: text }), group({ name: text }), { tel: '007' })).toMatchObject([
      { pointer: '/tel', reason: 'removed', typed: ['007'] },
    ])
  })

  it('is shown as typed where the earlier version cannot be had', () => {
    const after = group({
      name: text,
      city: { enum: ['a'] },
      kids: list(group({ age: text })),
      born: { ...text, format: 'date' },
    })
    const typed = {
      name: 'Azad',
      city: 'b',
      kids: [{ age: '3', name: 'A' }],
      born: { day: '3' },
      tel: { __shape: { x: 1 }, __value: '007' },
    }
    expect(carry(undefined, after, typed).map(({ pointer, reason, typed }) => [pointer, reason, typed])).toEqual([
      ['/city', 'choiceWithdrawn', ['b']],
      ['/kids/0/name', 'notApplicable', ['A']],
      ['/tel', 'removed', ['007']],
    ])
  })
})
