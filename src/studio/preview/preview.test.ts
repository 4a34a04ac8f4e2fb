// @vitest-environment happy-dom
import { screen, within } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { text } from '../../core/test-support/forms.ts'
import { click, leave, pdf, proceed, textOf, textsOf } from '../../renderer/test-support/journey.ts'
import { attach, box, press, question, type } from '../../renderer/test-support/show-form.tsx'
import { labelledForm, labels } from '../test-support/labelled-form.ts'
import {
  inspected,
  openTab,
  findings,
  select,
  setValue,
  sheet,
  showStudio,
  wait,
} from '../test-support/show-studio.tsx'

const boxIn = (language) => sheet(language).querySelector('input[type="text"]')

async function showPreview(properties, more = {}) {
  const studio = showStudio()
  await studio.paste(labelledForm(properties, more))
  return studio
}

test('shows the same answers in two languages, keeps them over a reload, and clears them', async () => {
  const studio = await showPreview({ age: { type: 'integer' }, city: { enum: ['Erbil', 'Duhok'] } })
  select('Beside it', 'Sorani')
  setValue(boxIn('Sorani'), '٣٥')
  await click(within(sheet('English')).getByLabelText('Duhok'))
  expect(boxIn('English').value).toBe('٣٥')
  expect(within(sheet('Sorani')).getByLabelText('Duhok').checked).toBe(true)
  expect(inspected('Clean answers')).toEqual({ age: 35, city: 'Duhok' })

  await press('Badini')
  studio.reload()
  expect(boxIn('Badini').value).toBe('٣٥')
  await press('Clear the answers')
  expect(boxIn('Sorani').value).toBe('')
})

test('shows errors in both languages, whichever Continue was pressed in', async () => {
  await showPreview({ city: text }, { required: ['city'] })
  select('Beside it', 'Arabic')
  await click(sheet('Arabic').querySelector('[data-action="continue"]'))
  expect(document.activeElement).toBe(sheet('Arabic').querySelector('[data-error-summary]'))
  expect(textsOf('[data-error]')).toEqual([expect.stringMatching(/^Enter .*city/), expect.stringContaining('ع city')])

  setValue(boxIn('English'), 'Erbil')
  expect(textsOf('[data-error-summary]')).toEqual([])
})

test('carries a choice along in both languages when its source is retyped', async () => {
  await showPreview({ child: text, heir: { ...text, __metadata: { __enumFrom: ['child'] } } })
  select('Beside it', 'Arabic')
  setValue(boxIn('English'), 'Ava')
  await click(within(sheet('English')).getByLabelText('Ava'))
  for (const spelling of ['', 'A', 'Av', 'Ava', 'Avan']) setValue(boxIn('English'), spelling)
  expect(within(sheet('Arabic')).getByLabelText('Avan').checked).toBe(true)
  expect(inspected('Clean answers')).toEqual({ child: 'Avan', heir: 'Avan' })
})

test('tries date rules at a chosen time in the form’s zone, and in either context', async () => {
  vi.stubEnv('TZ', 'America/Los_Angeles')
  onTestFinished(() => void vi.unstubAllEnvs())
  const __timeliness = { on_or_after: 'today', on: 'create' }
  await showPreview({ day: { ...text, format: 'date', __metadata: { __timeliness } } })
  type('/day', '2030-03-21')
  await leave('/day')
  function errorsAt(now) {
    openTab('Simulate')
    setValue(screen.getByLabelText('Now, in Asia/Baghdad'), now)
    return inspected('Errors')
  }
  expect(errorsAt('2030-03-21T23:59')).toEqual([])
  expect(errorsAt('2030-03-22T00:00')).toEqual([
    { pointer: '/day', code: 'on_or_after', message: expect.stringContaining('22 March 2030') },
  ])
  openTab('Simulate')
  select('Context', 'Update')
  expect(inspected('Errors')).toEqual([])
})

test('simulates each outcome of a check', async () => {
  await showPreview({ id: { ...text, __metadata: { __validationApi: '/national-id' } } })
  openTab('Simulate')
  type('/id', '999000000000')
  for (const [outcome, shown] of Object.entries({
    demo: 'national register',
    down: 'could not be checked',
    pass: 'Checked',
  })) {
    select('Remote checks', outcome)
    await leave('/id')
    await wait(1000)
    expect(textOf(question('/id'))).toContain(shown)
  }
})

test('simulates each outcome of an upload, and knows the file after a reload', async () => {
  const studio = await showPreview({ scan: { ...text, __metadata: { __isUpload: true } } })
  openTab('Simulate')
  for (const [outcome, shown] of Object.entries({
    fail: 'could not be uploaded',
    refuse: 'too large',
    arrive: 'Uploaded',
  })) {
    select('Uploads', outcome)
    attach('/scan', pdf('ناسنامە.pdf'))
    // The code that prepares a file is loaded with the first one, in real time.
    await vi.dynamicImportSettled()
    await wait(1000)
    expect(textOf(question('/scan'))).toContain(shown)
  }
  studio.reload()
  await wait(0)
  expect(textOf(question('/scan'))).toContain('ناسنامە.pdf')
})

test('goes straight to any step, and through the review page to a pretended sending', async () => {
  const __steps = ['a', 'b'].map((name) => ({ __labels: labels(`Step ${name}`), fields: [name] }))
  await showPreview({ a: text, b: text }, { required: ['a'], __metadata: { __steps } })
  await press('2')
  type('/b', 'y')
  await press('1')
  type('/a', ' x ')
  await proceed()
  await proceed()
  await press('Send')
  expect(textOf(document.body)).toContain('The form would be sent')
  expect(inspected('Clean answers')).toEqual({ a: 'x', b: 'y' })
})

test('does not bring back, on a reload, answers that a slow pattern could freeze it on', async () => {
  const studio = await showPreview({ code: { ...text, pattern: '^(a+)+$' } })
  type('/code', 'aaa!')
  studio.reload()
  expect(findings()).toEqual([expect.stringContaining('can match the same text in many ways')])
  expect(box('/code').value).toBe('')
})

test("prefills from a sample citizen's claims, which the author can change", async () => {
  await showPreview({ born: { ...text, __metadata: { __prefill: { claim: 'birthdate', locked: true } } } })
  expect(inspected('Clean answers')).toEqual({ born: '1990-03-21' })
  await openTab('Simulate')
  setValue(screen.getByLabelText('Claim birthdate'), '')
  expect(boxIn('English').value).toBe('')
})

test.for([
  ['districts', { governorate: './governorate' }, 'Zakho'],
  ['districts', { province: './governorate' }, 'Sample 1'],
  ['villages', {}, 'Sample 1'],
])('offers the rows of an example’s list, or else samples: %s by %j', async ([list, filter, label]) => {
  const governorate = { ...text, default: 'duhok' }
  await showPreview({ governorate, place: { ...text, __metadata: { __choices: { list, filter } } } })
  await wait(400)
  await wait(400)
  expect(textOf(question('/place'))).toContain(label)
  expect(textOf(question('/place'))).not.toContain('Soran')
})
