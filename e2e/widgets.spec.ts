import { group, text } from '../src/core/test-support/forms.ts'
import { continueForm, fillPage, question, readAnswers, readErrors } from '../src/testing/index.ts'
import { pdfFile, pngFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { box, errorsAfterContinue, held, press, sentAnswers } from './support/shortcuts.ts'

test.describe('choices that come from other answers', () => {
  const people = { type: 'array', title: 'People', items: group({ name: text }) }
  const from = { ...text, __metadata: { __enumFrom: ['people.name'] } }
  const schema = group({ people, guardian: from, pupils: { type: 'array', items: from } })
  const chosen = (page, pointer) => question(page, pointer).locator('label:has(:checked)')

  test('say what to answer first, then follow each key', async ({ page, open }) => {
    await open(schema)
    await expect(question(page, '/guardian')).toContainText('Answer “People” first')
    await press(page, 'add')
    await page.keyboard.type('La')
    await expect(question(page, '/guardian').locator('label')).toHaveText(['La'])
  })

  test('follow a corrected spelling, also through another row’s name and through an empty box', async ({
    page,
    open,
  }) => {
    await open(schema)
    await fillPage(page, { people: [{ name: 'Al' }, { name: 'Ali' }], guardian: 'Ali', pupils: ['Ali'] })
    await box(page, '/people/1/name').press('End')
    for (let key = 0; key < 3; key++) await page.keyboard.press('Backspace')
    await page.keyboard.type('Alan')
    await expect(chosen(page, '/guardian')).toHaveText('Alan')
    expect(await sentAnswers(page)).toEqual({
      people: [{ name: 'Al' }, { name: 'Alan' }],
      guardian: 'Alan',
      pupils: ['Alan'],
    })
  })

  test('are cleared, with a word, when their source is removed', async ({ page, open }) => {
    await open(schema)
    await fillPage(page, { people: [{ name: 'Aram' }, { name: 'Lana' }], guardian: 'Aram', pupils: ['Aram', 'Lana'] })
    await page.getByRole('button', { name: 'Remove People 1' }).click()
    await expect(question(page, '/guardian')).toContainText('Your earlier choice was removed')
    await expect(chosen(page, '/guardian')).toHaveCount(0)
    await expect(chosen(page, '/pupils')).toHaveText(['Lana'])
  })
})

test('a whole date in one box is spread over the three, and an unreal one stays as typed', async ({ page, open }) => {
  await open(
    group({
      born: { ...text, format: 'date', __metadata: { __timeliness: { between: ['1900-01-01', '2030-12-31'] } } },
    }),
  )
  const values = () =>
    question(page, '/born')
      .locator('input')
      .evaluateAll((inputs) => inputs.map((input) => input.value))
  await expect(question(page, '/born')).toContainText('From 1 January 1900 to 31 December 2030.')
  await box(page, '/born').pressSequentially('1990-03-21')
  await page.keyboard.press('Tab')
  expect(await values()).toEqual(['21', '03', '1990'])
  await page.getByLabel('Year').fill('31/6/2027')
  expect(await errorsAfterContinue(page)).toEqual(['/born'])
  expect(await values()).toEqual(['31', '6', '2027'])
})

test('“today” is the API’s, though the device’s clock is years out', async ({ page, open }) => {
  await page.clock.setSystemTime(new Date('2010-01-01'))
  await open(group({ day: { ...text, format: 'date', __metadata: { __timeliness: { after: 'today' } } } }))
  await fillPage(page, { day: '2015-01-01' })
  expect(await errorsAfterContinue(page)).toEqual(['/day'])
})

test('a refusal that arrives after Continue joins the errors already shown', async ({ page, open, mocks }) => {
  mocks.setCheck(() => ({ valid: false }))
  await open(group({ no: { ...text, __metadata: { __validationApi: '/no' } }, name: text }, { required: ['name'] }))
  const release = await held(page, '**/checks')
  await box(page, '/no').fill('1')
  expect(await errorsAfterContinue(page)).toEqual(['/name'])
  release()
  await expect(page.locator('[data-error]')).toHaveText([/“No” was not accepted/, /“Name”/])
})

test('“give at least one” does not hold up a step when a later one can meet it', async ({ page, open }) => {
  const __steps = ['phone', 'email'].map((name) => ({ __labels: { ckb: name, ar: name, en: name }, fields: [name] }))
  await open(
    group(
      { phone: text, email: text },
      { anyOf: [{ required: ['phone'] }, { required: ['email'] }], __metadata: { __steps } },
    ),
  )
  expect(await errorsAfterContinue(page)).toEqual([])
  await fillPage(page, { email: 'x' })
  expect(await sentAnswers(page)).toEqual({ email: 'x' })
})

test('a few choices are radios, many a list, and hundreds can be searched', async ({ page, open }) => {
  const choices = (count) => ({ enum: Array.from({ length: count }, (_, index) => `کەرکوک ${index}`) })
  await open(group({ few: choices(3), many: choices(20), hundreds: choices(300) }))
  await expect(question(page, '/few').getByRole('radio')).toHaveCount(3)
  await expect(question(page, '/many').getByRole('searchbox')).toHaveCount(0)
  await question(page, '/hundreds').getByRole('searchbox').fill('كةركوك ٢٥')
  await expect(question(page, '/hundreds').getByRole('status')).toHaveText('Matches: 11')
  await page.keyboard.type('7')
  await page.keyboard.press('Enter')
  await fillPage(page, { few: 'کەرکوک 1', many: 'کەرکوک 19' })
  await press(page, 'clear')
  expect(await sentAnswers(page)).toEqual({ many: 'کەرکوک 19', hundreds: 'کەرکوک 257' })
})

test('a file can be dropped, cancelled, refused for its type or size, and removed', async ({ page, open }) => {
  await open(
    group({
      scan: { ...text, __metadata: { __isUpload: true, __upload: { accept: ['application/pdf'], maxBytes: 2000 } } },
    }),
  )
  const scan = question(page, '/scan')
  await box(page, '/scan').setInputFiles(pngFile())
  await expect(scan).toContainText('photo.png is not a kind of file that is accepted here')
  await box(page, '/scan').setInputFiles(pdfFile('big.pdf', 3000))
  await expect(scan).toContainText('big.pdf is too large. Remove it and choose a file of 2 kB or less')

  const release = await held(page, '**/uploads')
  await box(page, '/scan').setInputFiles(pdfFile())
  await expect(scan.getByRole('progressbar')).toBeVisible()
  await press(page, 'cancel')
  release()
  const dataTransfer = await page.evaluateHandle(() => {
    const dragged = new DataTransfer()
    dragged.items.add(new File(['%PDF-1.4 '], 'dropped.pdf', { type: 'application/pdf' }))
    return dragged
  })
  await box(page, '/scan').dispatchEvent('drop', { dataTransfer })
  await expect(scan.locator('[data-upload]')).toHaveText([/dropped\.pdf.*Uploaded/])
  await press(page, 'remove')
  expect(await sentAnswers(page)).toEqual({})
})

test('the deployment’s limit on a file holds where the question’s is higher', async ({ page, open }) => {
  await page.route('**/config.json', (route) => route.fulfill({ json: { maxUploadBytes: 2000 } }))
  await open(group({ scan: { ...text, __metadata: { __isUpload: true, __upload: { maxBytes: 9000 } } } }))
  await box(page, '/scan').setInputFiles(pdfFile('big.pdf', 3000))
  await expect(question(page, '/scan')).toContainText('choose a file of 2 kB or less')
})

test('tuples, extra properties, recursion and the uiSchema’s options all have controls', async ({ page, open }) => {
  const person = group({ name: text, parent: { $ref: '#/properties/person' } })
  await open({
    schema: group({
      pair: {
        type: 'array',
        items: [
          { ...text, title: 'Street' },
          { type: 'integer', title: 'Number' },
        ],
      },
      scores: { type: 'object', additionalProperties: { type: 'integer' } },
      person,
      office: { ...text, readOnly: true, default: 'Erbil' },
      channel: { ...text, default: 'web' },
      story: text,
    }),
    uiSchema: {
      'ui:order': ['story', '*'],
      channel: { 'ui:widget': 'hidden' },
      story: { 'ui:widget': 'textarea', 'ui:help': 'Briefly', 'ui:placeholder': 'Once' },
    },
  })
  await expect(page.locator('form').getByRole('textbox').first()).toHaveAttribute('placeholder', 'Once')
  await expect(question(page, '/story').locator('textarea')).toHaveAccessibleDescription('Briefly')
  await expect(box(page, '/office')).not.toBeEditable()
  await expect(question(page, '/channel')).toHaveCount(0)
  await page.getByLabel('Street').fill('Gulan')
  await page.getByLabel('Name of another entry').fill('maths')
  await page.keyboard.press('Enter')
  await page.keyboard.type('٩')
  await press(page, 'open')
  await page.keyboard.type('Lana')
  await press(page, 'open')
  await page.keyboard.type('Aram')
  const expected = {
    pair: ['Gulan'],
    scores: { maths: 9 },
    person: { name: 'Lana', parent: { name: 'Aram' } },
    office: 'Erbil',
    channel: 'web',
  }
  expect(await sentAnswers(page)).toEqual(expected)
})

test('shapes with no titles are named after what they ask', async ({ page, open }) => {
  await open(
    group(
      {
        pay: {
          oneOf: [
            group({ iban: text }, { required: ['iban'] }),
            group({ cardNumber: text, expiry: text }, { required: ['expiry'] }),
            { type: 'integer' },
          ],
        },
      },
      { required: ['pay'] },
    ),
  )
  await expect(question(page, '/pay').locator('label')).toHaveText(['Iban', 'Card number, Expiry', 'A number'])
  await continueForm(page)
  await page.getByRole('link', { name: 'Select an answer for “Pay”' }).click()
  await expect(page.getByLabel('Iban')).toBeFocused()
  await page.getByLabel('A number').check()
  await question(page, '/pay').getByRole('textbox').fill('5')
  expect(await sentAnswers(page)).toEqual({ pay: 5 })
})

test('an author’s and a citizen’s text is never markup', async ({ page, open }) => {
  const markup = '<img src=x> $t(send) {{limit}} **b**'
  await open(group({ a: { ...text, title: markup, description: markup } }, { required: ['a'] }))
  await continueForm(page)
  expect(await readErrors(page)).toEqual([{ pointer: '/a', message: `Enter an answer for “${markup}”` }])
  await fillPage(page, { a: markup })
  await continueForm(page)
  expect(await readAnswers(page)).toEqual({ '/a': markup })
  await expect(page.locator('main img')).toHaveCount(0)
})

test('on a long page no key is lost before Enter, and error links and find-in-page reach the last question', async ({
  page,
  open,
}) => {
  const names = Array.from({ length: 300 }, (_, index) => `question${index}`)
  await open(group(Object.fromEntries(names.map((name) => [name, text])), { required: ['question299'] }))
  expect(await page.evaluate(() => window.find('Question 298'))).toBe(true)
  await box(page, '/question0').press('Enter')
  await page.locator('[data-error]').click()
  await expect(box(page, '/question299')).toBeFocused()
  await expect(box(page, '/question299')).toBeInViewport()
  await page.keyboard.type('every key\n')
  await page.locator('[data-page=review]').waitFor()
  expect(await sentAnswers(page)).toEqual({ question299: 'every key' })
})
