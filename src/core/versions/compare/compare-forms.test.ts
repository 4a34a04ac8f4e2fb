import { expect, test } from 'vitest'
import { readForm } from '../../read-form.ts'
import { group, text, yesNo } from '../../test-support/forms.ts'
import { compareForms } from './compare-forms.ts'

const whole = { type: 'integer' }
const marked = (schema, __metadata) => ({ ...schema, __metadata })
const list = (items) => ({ type: 'array', items })
const one = (it) => group({ it })
const many = { enum: Array.from({ length: 40 }, (_, index) => `c${index}`) }
const asksWhen = (it, condition, why = text) =>
  group({ it }, { if: { required: ['it'], properties: { it: condition } }, then: group({ why }) })
const tree = group({ name: text, parts: list({ $ref: '#' }) })

/** A loss is marked with `!`. */
const effects = (before, after) =>
  compareForms(readForm(before), readForm(after)).effects.map(
    ({ path, code, loses }) => `${loses ? '!' : ''}${code} ${path}`,
  )

test.each([
  ['nothing', asksWhen(many, { const: 'c3' }), asksWhen(many, { const: 'c3' }), []],
  ['nothing in a recursion', tree, tree, []],
  ['a label', one(text), one({ ...text, title: 'It' }), []],
  ['a removed group', group({ a: text, home: group({ city: text }) }), group({ a: text }), ['!removed home']],
  ['a removed note', group({ a: text, note: { type: 'null' } }), group({ a: text }), []],
  ['a removal in rows', one(list(group({ a: text, b: text }))), one(list(group({ a: text }))), ['!removed it[].b']],
  [
    'a move',
    group({ a: text, g: group({ b: text }) }),
    group({ g: group({ a: text, b: text }) }),
    ['!removed a', 'added g.a'],
  ],
  [
    'renames within a rename',
    group({ kids: list(group({ n: text })) }),
    group({
      children: marked(list(group({ name: marked(text, { __renamedFrom: ['n'] }) })), { __renamedFrom: ['kids'] }),
    }),
    ['renamed kids', 'renamed kids[].n'],
  ],
  ['one choice of many', one(many), one({ enum: many.enum.slice(1) }), ['!choice_withdrawn it']],
  ['one tick of many', one(list(many)), one(list({ enum: many.enum.slice(1) })), ['!choice_withdrawn it']],
  ['a further choice', one({ enum: ['a'] }), one({ enum: ['a', 'b'] }), []],
  ['text to choices', one(text), one({ enum: ['a', 'b'] }), ['!retyped it']],
  ['text to a file', one(text), one(marked(text, { __isUpload: true })), ['!retyped it']],
  ['a list to text', one(list(text)), one(text), ['!retyped it[]']],
  ['text to a group', one(text), one(group({ a: text })), ['added it.a', '!retyped it']],
  ['a computed answer', one(whole), one(marked(whole, { __compute: '1' })), ['!replaced it']],
  ['a lock', one(text), one(marked(text, { __prefill: { claim: 'name', locked: true } })), ['!replaced it']],
  ['a tighter limit', one({ ...text, maxLength: 90 }), one({ ...text, maxLength: 80 }), ['stricter it']],
  ['a looser limit', one({ ...whole, minimum: 5 }), one({ ...whole, minimum: 1 }), []],
  ['a requirement', one(text), group({ it: text }, { required: ['it'] }), ['now_required it']],
  ['a default', one({ ...whole, default: 1 }), one({ ...whole, default: 2 }), ['default_changed it']],
  ['a new condition', group({ it: yesNo, why: text }), asksWhen(yesNo, { const: true }), ['!not_applicable why']],
  ['a condition that is lifted', asksWhen(yesNo, { const: true }), group({ it: yesNo, why: text }), []],
  [
    'a condition with one choice less',
    asksWhen(many, { enum: many.enum.slice(0, 30) }),
    asksWhen(many, { enum: many.enum.slice(1, 30) }),
    ['!not_applicable why'],
  ],
  ['a condition with one choice more', asksWhen(many, { enum: ['c1'] }), asksWhen(many, { enum: ['c1', 'c2'] }), []],
  ['a threshold', asksWhen(whole, { minimum: 18 }), asksWhen(whole, { minimum: 19 }), ['!not_applicable why']],
])('%s', (_name, before, after, expected) => {
  expect(effects(before, after)).toEqual(expected)
})

test('a choice that moves to another branch is lost', () => {
  const towns = (north, south) =>
    group(
      { north: yesNo },
      {
        required: ['north'],
        if: { properties: { north: { const: true } } },
        then: one({ enum: north }),
        else: one({ enum: south }),
      },
    )
  expect(effects(towns([...'abcdef'], ['x']), towns([...'abcde'], ['f', 'x']))).toEqual(['!choice_withdrawn it'])
})

test('a question that no trial draft could answer is named', () => {
  const form = readForm(group({ a: text, school: marked(text, { __choices: { api: '/schools' } }) }))
  expect(compareForms(form, form)).toEqual({ effects: [], untried: ['school'] })
})
