import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, list, text } from '../../lint/test-support/forms.ts'

const AT = '/properties/a/__metadata/__rows'
const person = form({ name: text() })
const paged = (items, __rows = 'one-at-a-time') => form({ a: list(items, { __metadata: { __rows } }) })

itPasses([['a list of groups', paged(person)]])
itFinds([
  ['a misspelt value', paged(person, 'one-at-time'), `error invalid_directive ${AT}`, '"one-at-a-time"'],
  ['a list of text', paged(text()), `error wrong_type ${AT}`, 'a list of objects'],
  ['a tuple', paged([person, person]), `error wrong_type ${AT}`, 'not a tuple'],
])
