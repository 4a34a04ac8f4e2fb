import { group, text } from '../src/core/test-support/forms.ts'
import { fillForm, fillPage, readAnswers, sendForm, signIn } from '../src/testing/index.ts'
import { asStored, EXAMPLES } from './support/examples.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { holdRequests } from './support/hooks.ts'
import { box, errorsAfterContinue, sentAnswers } from './support/shortcuts.ts'

// Far behind the forms' zone, where a date that passed through the device's clock would slip a day.
test.use({ timezoneId: 'America/Los_Angeles' })

// On the mocks, keyboard.spec.ts sends each example, and accessibility.spec.ts reads each in every language.
for (const [id, language] of [
  ['passport', 'ckb'],
  ['family', 'ar'],
  ['appointment', 'nkb'],
] as const) {
  test(`a new user signs in and sends the ${id} form in ${language} @server`, async ({
    page,
    user,
    faults,
    submitted,
  }) => {
    faults.expect(/401/)
    await page.goto(`/forms/${id}?lang=${language}`)
    await signIn(page, user)
    await expect(page.locator(`[data-language="${language}"][aria-current]`)).toBeVisible()
    await fillForm(page, EXAMPLES[id])
    const reviewed = await readAnswers(page)
    const receipt = await sendForm(page)

    expect(await readAnswers(page)).toEqual(reviewed)
    const answers = asStored(EXAMPLES[id])
    expect(await submitted()).toEqual([expect.objectContaining({ ...receipt, form: id, answers })])
  })
}

test('answers that forms are known to spoil are stored as they were meant @both', async ({ page, open }) => {
  const properties = {
    age: { type: 'integer' },
    phone: { ...text, pattern: '^07[0-9]{9}$' },
    amount: { type: 'number', multipleOf: 0.01 },
    born: { ...text, format: 'date' },
    'a.b': text,
    'c/d': text,
    scans: { type: 'array', items: { ...text, __metadata: { __isUpload: true } } },
    note: text,
  }
  const $schema = 'https://json-schema.org/draft/2020-12/schema'
  await open(group(properties, { $schema, dependentRequired: { 'a.b': ['c/d'] } }))
  await fillPage(page, { age: '٣٥', phone: '٠٧٥٠١٢٣٤٥٦٧', amount: '1.005', born: '1990-03-21', 'a.b': '1' })
  expect(await errorsAfterContinue(page)).toEqual(['/amount', '/c~1d'])
  await fillPage(page, { amount: '2000000.13', 'c/d': '2' })

  const release = await holdRequests(page, '**/uploads')
  await box(page, '/scans').setInputFiles([pdfFile('ناسنامە (1).pdf', 9_000_000), pdfFile('small.pdf')])
  await box(page, '/note').pressSequentially('typed')
  release()
  await page.keyboard.type(' meanwhile', { delay: 30 })

  expect(await sentAnswers(page)).toEqual({
    age: 35,
    phone: '07501234567',
    amount: 2000000.13,
    born: '1990-03-21',
    'a.b': '1',
    'c/d': '2',
    scans: [expect.any(String), expect.any(String)],
    note: 'typed meanwhile',
  })
  const shown = await readAnswers(page)
  expect(shown['/born']).toBe('21 March 1990')
  expect(shown['/scans'].split('\n').sort()).toEqual(['small.pdf', 'ناسنامە (1).pdf'])
})
