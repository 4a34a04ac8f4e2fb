// @vitest-environment happy-dom
import { screen } from '@testing-library/react'
import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { demoCheck } from '../../contract/demo-checks.ts'
import { group, text, yesNo } from '../../core/test-support/forms.ts'
import {
  choose,
  click,
  currentPage,
  leave,
  pressAction,
  proceed,
  shownAnswers,
  shownErrors,
  textOf,
  textsOf,
} from '../test-support/journey.ts'
import { exampleLists } from '../../core/test-support/real-schemas.ts'
import { box, question, showForm, type } from '../test-support/show-form.tsx'

const stepEach = (...names) => ({
  __steps: names.map((name) => ({ __labels: { ckb: name, ar: name, en: name }, fields: [name] })),
})
const example = (id) => JSON.parse(readFileSync(`public/forms/${id}.json`, 'utf8'))

test('a step with no question that applies is skipped, both ways', async () => {
  const asksSpouse = {
    if: { required: ['married'], properties: { married: { const: true } } },
    then: { properties: { spouse: text } },
  }
  showForm(group({ married: yesNo, city: text }, { ...asksSpouse, __metadata: stepEach('married', 'spouse', 'city') }))
  await choose('/married', 'No')
  await proceed()
  expect(question('/city')).not.toBeNull()
  expect(textOf(document.body)).toContain('Step 2 of 2')
  await pressAction('back')
  await choose('/married', 'Yes')
  await proceed()
  expect(question('/spouse')).not.toBeNull()
})

test('“give at least one” does not hold up a step when a later one can meet it', async () => {
  const anyOf = [{ required: ['phone'] }, { required: ['email'] }]
  const form = showForm(group({ phone: text, email: text }, { anyOf, __metadata: stepEach('phone', 'email') }))
  expect(await proceed()).toEqual([])
  type('/email', 'x')
  expect(await form.send()).toEqual({ email: 'x' })
})

test('the review has labels, dates in words and file names, and Change leads there and back', async () => {
  const initialAnswers = {
    fullName: 'شیلان ئازاد کەریم',
    latinName: 'Shilan Azad Karim',
    nationalId: '199012345678',
    dateOfBirth: '1990-03-21',
    sex: 'female',
    governorate: 'erbil',
    district: 'shaqlawa',
    phone: '07501234567',
    hadPassport: true,
    previousNumber: 'A12345678',
    photo: 'upload-1',
    declaration: true,
  }
  showForm(example('passport'), {
    initialAnswers,
    lists: exampleLists,
    check: async () => ({ valid: true }),
    describeUpload: async () => ({ name: 'photo.png', type: 'image/png', size: 1 }),
  })
  while (currentPage() !== 'review') expect(await proceed()).toEqual([])
  expect(shownAnswers()).toMatchObject({
    '/dateOfBirth': '21 March 1990',
    '/district': 'Shaqlawa',
    '/email': 'Not answered',
    '/hadPassport': 'Yes',
    '/photo': 'photo.png',
  })

  await click(screen.getByRole('link', { name: /Change.*Your name in English letters/ }))
  expect(document.activeElement).toBe(box('/latinName'))
  type('/latinName', 'Shilan Karim')
  await proceed()
  expect(shownAnswers()).toMatchObject({ '/latinName': 'Shilan Karim' })
})

test.for([
  ['ckb', /^(21|٢١)ی? ئازاری? (1990|١٩٩٠)$/],
  ['nkb', /^(21|٢١)ی? ئادار\S* (1990|١٩٩٠)$/],
  ['ar', /^(21|٢١) آذار (1990|١٩٩٠)$/],
])('the review writes a date in words in %s', ([language, written]) => {
  showForm(group({ born: { ...text, format: 'date' } }), {
    language,
    page: 'review',
    initialAnswers: { born: '1990-03-21' },
  })
  expect(shownAnswers()['/born']).toMatch(written)
})

test.for([
  ['passport', { dateOfBirth: '2020-01-01' }, '/dateOfBirth', 'You must be at least 18'],
  ['appointment', { from: '8am' }, '/from', '8:30'],
  ['appointment', { from: '09:30:00', until: '9:00' }, '/until', '9:30'],
])('the %s form refuses %j', ([id, initialAnswers, pointer, message]) => {
  const onResult = vi.fn()
  showForm(example(id), { initialAnswers, onResult, now: new Date('2027-01-01') })
  expect(onResult.mock.lastCall[0].errors).toContainEqual(
    expect.objectContaining({ pointer, message: expect.stringContaining(message) }),
  )
})

test('the passport form announces that a number is not in the register', async () => {
  showForm(example('passport'), { check: async ({ value }) => demoCheck('/national-id', value) })
  type('/nationalId', '999012345678')
  await leave('/nationalId')
  expect(textsOf('[aria-live="polite"]')).toEqual([expect.stringContaining('not in the national register')])
  await proceed()
  expect(shownErrors()['/nationalId']).toContain('not in the national register')
})

test('a server’s error shows once until its answer is corrected', async () => {
  const errors = [{ pointer: '/name', code: 'taken', message: 'That name is taken' }]
  showForm(group({ name: text, rows: { type: 'array', items: text } }), { onSubmit: () => ({ errors }) })
  type('/name', 'Aram')
  await proceed()
  await proceed()
  for (let row = 0; row < 3; row++) {
    await pressAction('add')
    expect(textOf(question('/name')).match(/That name is taken/g)).toHaveLength(1)
    expect(textsOf('[data-error]')).toHaveLength(1)
  }
  type('/name', 'Aram Kamal')
  expect(textOf(document.body)).not.toContain('That name is taken')
})
