import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, LABELLED } from '../../lint/test-support/forms.ts'

const AT = '/properties/a/__metadata/__unit'
const withUnit = (more, __unit = LABELLED) => form({ a: { type: 'integer', __metadata: { __unit }, ...more } })

itFinds([
  ['a unit on text', withUnit({ type: 'string' }), `error wrong_type ${AT}`, 'a number'],
  ['a unit on choices', withUnit({ enum: [1, 2] }), `warning ignored_option ${AT}`, '__enumLabels'],
])

itPasses([['a unit on a number that may be null', withUnit({ type: ['number', 'null'] })]])
