// What makes a long page fast must cost nothing in behaviour.
import { longForm, rowsAnswers, rowsForm } from '../bench/daxwaz-forms.ts'
import { continueForm, question, readAnswers, readErrors } from '../src/testing/index.ts'
import { headlessOptions } from './support/chromium.ts'
import { expect, test } from './support/fixtures.ts'
import { box } from './support/small-forms.ts'

// As when a screen reader is running: only then does Chromium describe all that it has put off laying out.
test.use({ launchOptions: { ...headlessOptions(), args: ['--force-renderer-accessibility'] } })

test('error links, find-in-page and screen readers reach the last of 500 questions', async ({
  page,
  context,
  open,
}) => {
  const form = longForm(500)
  await open({ ...form, properties: { ...form.properties, last: { type: 'string', title: 'The very last question' } } })

  const { nodes } = await (await context.newCDPSession(page)).send('Accessibility.getFullAXTree')
  const boxNames = nodes.filter(({ role }) => role?.value === 'textbox').map(({ name }) => name?.value)
  expect(boxNames.length).toBe(await page.locator('input[type="text"]').count())
  expect(boxNames).toContain('The very last question (optional)')
  expect(await page.evaluate(() => Reflect.get(window, 'find')('The very last question'))).toBe(true)

  await continueForm(page)
  expect(await readErrors(page)).toHaveLength(100)
  await page.locator('[data-error="/g49/street"]').click()
  await expect(box(page, '/g49/street')).toBeFocused()
  await expect(box(page, '/g49/street')).toBeInViewport()
})

test('in the last of 100 rows, choices follow each key and none is lost to an Enter right after', async ({
  page,
  context,
  open,
}) => {
  const id = await open(rowsForm())
  const { version } = await (await context.request.get(`/api/forms/${id}`)).json()
  const data = { version, answers: rowsAnswers(100) }
  await expect(await context.request.put(`/api/forms/${id}/draft`, { data, headers: { 'X-CSRF': '1' } })).toBeOK()
  await page.reload()

  await box(page, '/people/99/name').fill('Az')
  await page.keyboard.type('a')
  await expect(question(page, '/contact').locator('option').last()).toHaveAttribute('value', 'Aza')
  await page.keyboard.type('d Karim\n')
  await page.locator('[data-page="review"]').waitFor()
  expect((await readAnswers(page))['/people/99/name']).toBe('Azad Karim')
})
