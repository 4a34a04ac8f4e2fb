import { expect, it } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, list, text } from '../../lint/test-support/forms.ts'

const items = { enum: ['rent', 'wages', 'none', 0] }
const onList = (__exclusive, more = {}) => form({ a: list(items, { __metadata: { __exclusive }, ...more }) })
const onItems = form({ a: list({ ...items, __metadata: { __exclusive: ['none', 0] } }) })

it.each([onList(['none', 0]), onItems])('lets an exclusive choice stand only alone', (schema) => {
  const codes = (...a) =>
    compileForm(schema)
      .validate({ a })
      .errors.map(({ pointer, code }) => `${pointer} ${code}`)
  expect([codes('none'), codes('rent', 'wages')]).toEqual([[], []])
  expect([codes('rent', ' none '), codes('none', 0)]).toEqual([['/a exclusive'], ['/a exclusive']])
})

const AT = '/properties/a/__metadata/__exclusive'
itPasses([
  ['it on the list', onList(['none', 0])],
  ['it on the items', onItems],
])
itFinds([
  ['a misspelt choice', onList(['nome']), `error unknown_choice ${AT}/0`, '"none"'],
  ['a choice that is not in a list', onList('none'), `error invalid_directive ${AT}`, 'a list of choices'],
  ['a single answer', form({ a: text({ __exclusive: ['none'] }) }), `error wrong_type ${AT}`, 'a list of choices'],
  ['a list with no choices', onList(['none'], { items: text() }), `error wrong_type ${AT}`, 'offers none'],
  ['a minimum that rules it out', onList(['none'], { minItems: 2 }), `warning unsatisfiable ${AT}`, 'minItems'],
])
