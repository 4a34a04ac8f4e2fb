// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { group } from '../../../core/test-support/forms.ts'
import { leave, proceed, shownAnswers, shownErrors, textOf, typeAtFocus, valuesIn } from '../../test-support/journey.ts'
import { question, showForm, type } from '../../test-support/show-form.tsx'

const formOf = (more = {}, __timeliness = {}) =>
  group({ start: { type: 'string', __metadata: { __input: 'month', __timeliness }, ...more } }, { required: ['start'] })

it('spreads a whole month over the boxes, and reviews it in words', async () => {
  const form = showForm(formOf())
  type('/start', '2027-03')
  await leave('/start')
  expect(valuesIn('/start')).toEqual(['03', '2027'])
  await proceed()
  expect(shownAnswers()).toEqual({ '/start': 'March 2027' })
  expect(await form.send()).toEqual({ start: '2027-03' })
})

it('keeps each key that is typed in either box', () => {
  const form = showForm(formOf())
  const [month, year] = question('/start').querySelectorAll('input')
  month.focus()
  typeAtFocus('12')
  year.focus()
  typeAtFocus('2027')
  expect(valuesIn('/start')).toEqual(['12', '2027'])
  expect(form.answers()).toEqual({ start: '2027-12' })
})

it('asks for both boxes, and then marks only the empty one', async () => {
  showForm(formOf())
  await proceed()
  expect(shownErrors()).toEqual({ '/start': 'Enter a month and year for “Start”' })
  type('/start', '3')
  await proceed()
  expect([...question('/start').querySelectorAll('[aria-invalid]')].map((it) => it.dataset.part)).toEqual(['year'])
})

it('gives its range in months', async () => {
  showForm(formOf({ default: '2027-08' }, { between: ['2027-01', '2027-06'] }))
  expect(valuesIn('/start')).toEqual(['08', '2027'])
  expect(textOf(question('/start'))).toContain('From January 2027 to June 2027.')
  await proceed()
  expect(shownErrors()).toEqual({ '/start': '“Start” must be June 2027 or earlier' })
})
