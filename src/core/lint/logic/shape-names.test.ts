import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, list, text } from '../test-support/forms.ts'

const numbers = (count, more) => list({ type: 'number' }, { minItems: count, maxItems: count, ...more })
const FOUND = 'warning unnamed_branches /anyOf/1'

itFinds([
  ['two lists with no name', { anyOf: [numbers(4), numbers(6)] }, FOUND, 'by number'],
  ['two with one name', { anyOf: [numbers(4, { title: 'Box' }), numbers(6, { title: 'Box' })] }, FOUND, '"title"'],
])

itPasses([
  ['titles', { anyOf: [numbers(4, { title: 'Flat' }), numbers(6, { title: 'Solid' })] }],
  ['different kinds', { anyOf: [numbers(4), text()] }],
  ['a question that picks the branch', { oneOf: [form({ a: { const: 1 } }), form({ a: { const: 2 } })] }],
])
