// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { date, form } from '../../core/lint/test-support/forms.ts'
import { proceed, shownErrors, textOf } from '../test-support/journey.ts'
import { question, showForm, type } from '../test-support/show-form.tsx'

const WEEK = ['sun', 'mon', 'tue', 'wed', 'thu']

it.each([
  [{ weekdays: WEEK }, 'Sunday to Thursday only.'],
  [{ weekdays: ['sun', 'mon', 'sat'] }, 'Saturday to Monday only.'],
  [{ weekdays: ['wed', 'mon'] }, 'Only on: Monday, Wednesday.'],
  [
    { weekdays: WEEK, after: '2027-03-01', except: ['2027-03-22', '2027-03-21', '2027-03-19', '2027-03-01'] },
    '2 March 2027 or later. Sunday to Thursday only. Not on 21 March 2027, 22 March 2027.',
  ],
  [
    { except: [1, 2, 3, 4, 5, 6].map((day) => `2027-05-0${day}`) },
    'Some days are not available, such as 1 May 2027, 2 May 2027, 3 May 2027, 4 May 2027, 5 May 2027.',
  ],
])('hints at the days that %j allows', (options, hint) => {
  showForm(form({ visit: date(options) }))
  expect(textOf(question('/visit'))).toContain(hint)
})

it('names the weekday that is refused', async () => {
  showForm(form({ visit: date({ weekdays: WEEK }) }))
  type('/visit', '2027-03-19')
  await proceed()
  expect(shownErrors()['/visit']).toBe(
    '19 March 2027 is a Friday, which is not available. Choose another day for “Visit”',
  )
})
