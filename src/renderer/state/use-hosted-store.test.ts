// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { box, showForm } from '../test-support/show-form.tsx'

const schema = { type: 'object', properties: { phone: { type: 'string', __metadata: { __renamedFrom: ['tel'] } } } }

test.each(['initialAnswers', 'answers'])('an earlier name in %s is followed', (prop) => {
  expect(showForm(schema, { [prop]: { tel: '1' } }).answers()).toEqual({ phone: '1' })
})

test('an earlier name is followed in a draft that the host loads later', () => {
  const form = showForm(schema, { answers: {} })
  form.setProps({ answers: { tel: '1' } })
  expect([box('/phone').value, form.answers()]).toEqual(['1', { phone: '1' }])
})
