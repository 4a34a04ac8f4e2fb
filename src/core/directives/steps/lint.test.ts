import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, text } from '../../lint/test-support/forms.ts'

const stepped = (...steps: string[][]) =>
  form({ name: text(), home: form({ city: text() }) }, { __metadata: { __steps: steps.map((fields) => ({ fields })) } })
const S = '/__metadata/__steps'

itFinds([
  ['a field that the form lacks', stepped(['nmae']), `error unknown_field ${S}/0/fields/0`, 'Did you mean "name"?'],
  [
    'a field below the top level',
    stepped(['home.city']),
    `error unknown_field ${S}/0/fields/0`,
    'Did you mean "home"?',
  ],
  ['a field on two steps', stepped(['name'], ['name']), `error repeated_field ${S}/1/fields/0`, 'step 1'],
  ['a step with no field', stepped([], ['name']), `error empty_step ${S}/0/fields`, 'names no field'],
])

itPasses([['a last step that takes the rest', stepped(['name'], [])]])
