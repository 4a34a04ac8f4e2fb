// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { proceed, textsOf } from '../test-support/journey.ts'
import { showForm } from '../test-support/show-form.tsx'

const formWith = (__metadata) => ({ type: 'object', properties: { name: { type: 'string' } }, __metadata })
const DECLARATION = '[data-page-text="declaration"] strong'
const withDeclaration = formWith({ __pages: { declaration: { en: 'I declare that **it is true**.' } } })

it('has the declaration on the review page only, in place of the usual sentence', async () => {
  showForm(withDeclaration)
  expect(textsOf(DECLARATION)).toEqual([])
  await proceed()
  expect(textsOf(DECLARATION)).toEqual(['it is true'])
  expect(textsOf('form > p')).toEqual([])
})

it('keeps the usual sentence for a form with other pages', async () => {
  showForm(formWith({ __pages: { start: { en: 'Hello' } } }))
  await proceed()
  expect(textsOf('form > p')).toHaveLength(1)
})

it('has the declaration above Send where there is no review page', () => {
  showForm(withDeclaration, { review: false })
  expect(textsOf(DECLARATION)).toEqual(['it is true'])
})

it.each([
  [{ from: '2999-03-01T09:00' }, {}, ['This form opens on 1 March 2999, 09:00.']],
  [{ until: '2020-03-31' }, {}, ['This form closed on 31 March 2020.']],
  [{ until: '2020-03-31' }, { context: 'update' }, []],
  [{ from: '2020-03-01', until: '2999-03-31' }, {}, []],
])('with the period %j and %j, it says %j', (__open, props, notices) => {
  showForm(formWith({ __open }), props)
  expect(textsOf('[data-notice="not-open"] strong')).toEqual(notices)
})
