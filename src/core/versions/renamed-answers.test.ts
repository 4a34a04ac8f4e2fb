import { expect, it } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { createPageEvaluator } from '../evaluate/evaluate.ts'
import { checkSchema } from '../lint/lint-schema.ts'
import { readForm } from '../read-form.ts'
import { compileValidators } from '../validator/compiler.ts'
import { carryAnswers } from './carry-answers.ts'
import { withCurrentNames } from './renamed-answers.ts'

const text = { type: 'string' }
const group = (properties, more = {}) => ({ type: 'object', properties, ...more })
const list = (items) => ({ type: 'array', items })
const was = (schema, ...names) => ({ ...schema, __metadata: { __renamedFrom: names } })
const phone = was(text, 'tel', 'mobile')

function carry(before, after, typed) {
  let answers
  function evaluated(schema, given) {
    const form = readForm(schema)
    const evaluation = createPageEvaluator(form, compileValidators(form.schema))(given, {
      now: new Date(),
      context: 'create',
    })
    answers = evaluation.answers
    return { form, evaluation }
  }
  const changes = carryAnswers(typed, before && evaluated(before, typed), readForm(after), (carried) =>
    evaluated(after, carried),
  )
  return { answers, changes: changes.map(({ pointer, reason, before: old }) => [pointer, reason, old?.pointer]) }
}

it('carries answers over in groups and rows with nothing to report, with or without the earlier version', () => {
  const before = group({ tel: text, kin: list(group({ tel: text })) })
  const after = group(
    { phone, family: was(list({ $ref: '#/$defs/person' }), 'kin') },
    { $defs: { person: group({ phone }) } },
  )
  for (const earlier of [before, undefined]) {
    expect(carry(earlier, after, { tel: '1', kin: [{ tel: '2' }, null, { tel: '3' }] })).toEqual({
      answers: { phone: '1', family: [{ phone: '2' }, { phone: '3' }] },
      changes: [],
    })
  }
})

it('still reports a renamed answer that no longer reads the same', () => {
  const { changes } = carry(group({ tel: text }), group({ phone: was({ type: 'integer' }, 'tel') }), { tel: '007' })
  expect(changes).toEqual([['/phone', 'retyped', '/tel']])
})

it('overwrites no answer, and reports the one that it leaves', () => {
  expect(carry(group({ tel: text, phone: text }), group({ phone }), { tel: '1', phone: '2' })).toEqual({
    answers: { phone: '2' },
    changes: [['/tel', 'removed', '/tel']],
  })
})

it.each([
  ['any earlier name', group({ phone }), { mobile: '1' }, { phone: '1' }],
  [
    'a question under a condition',
    group({}, { if: { required: ['a'] }, then: group({ phone }) }),
    { tel: '1' },
    { phone: '1' },
  ],
  ['no name that is still asked', group({ phone, tel: text }), { tel: '1' }, { tel: '1' }],
  ['no name in another group', group({ a: group({ phone }) }), { tel: '1', a: {} }, { tel: '1', a: {} }],
  [
    'what is kept for another shape',
    { oneOf: [group({ phone }), group({ email: was(text, 'mail') })] },
    { __shape: { u: 0 }, __value: { tel: '1' }, __kept: { 'u#1': { mail: 'a' } } },
    { __shape: { u: 0 }, __value: { phone: '1' }, __kept: { 'u#1': { email: 'a' } } },
  ],
])('follows %s', (_what, schema, typed, expected) => {
  expect(withCurrentNames(readForm(schema).schema, typed)).toEqual(expected)
})

it.each([
  ['moves an answer that would be dropped', group({ phone }, { required: ['phone'] }), { phone: '1' }],
  ['moves it in a closed group', group({ phone }, { additionalProperties: false }), { phone: '1' }],
  ['leaves an entry that the citizen named', group({ phone }, { additionalProperties: text }), { tel: '1' }],
  ['leaves a name that is still required', group({ phone }, { required: ['tel'] }), { tel: '1' }],
])('`validate` %s', (_what, row, expected) => {
  const result = compileForm(group({ kin: list(row) })).validate({ kin: [{ tel: ' 1 ' }] })
  expect(result).toEqual({ valid: true, answers: { kin: [expected] }, errors: [] })
})

it.each([
  [group({ phone, a: group({ phone }) }), []],
  [group({ phone, tel: text }), ['rename_clash']],
  [group({ phone, fax: was(text, 'tel') }), ['rename_clash']],
  [group({ phone: was(text, 'phone') }), ['rename_clash']],
  [group({ a: list(phone) }), ['wrong_type']],
])('is checked: %j', (schema, codes) => {
  const found = checkSchema(schema).filter(({ pointer }) => pointer.includes('__renamedFrom'))
  expect(found.map(({ code }) => code)).toEqual(codes)
})
