import { fillForm, fillPage, sendForm } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { PageFaults } from './support/page-faults.ts'
import { formOf, text } from './support/small-forms.ts'

const listOf = (items: object) => ({ type: 'array', items })
const shape = (title: string, properties: Record<string, object>) =>
  formOf(properties, { title, required: Object.keys(properties) })

test('fillForm fills nested lists, odd names, extra entries, choices and shapes', async ({ page, open, mocks }) => {
  const numbered = (title: string, pattern: string) => shape(title, { no: { ...text, pattern } })
  const properties = {
    grid: listOf(listOf({ type: 'integer' })),
    'a.b': text,
    'c/d': text,
    'say "hi"\\': text,
    // It stands before its source.
    contact: { ...text, __metadata: { __enumFrom: ['people'] } },
    people: listOf(text),
    floor: { enum: [1, 2] },
    lift: { type: 'boolean' },
    // The answers show which shape is meant here, but not below.
    pay: { oneOf: [shape('Card', { number: text }), shape('Bank', { iban: text, holder: text })] },
    id: { oneOf: [numbered('Passport', '^A'), numbered('Card', '^1')] },
  }
  const answers = {
    goats: 3,
    grid: [[1, 2], [3]],
    'a.b': '1',
    'c/d': '2',
    'say "hi"\\': '3',
    contact: 'Aram',
    people: ['Azad', 'Aram'],
    floor: 2,
    lift: false,
    pay: { iban: 'IQ98', holder: 'Azad' },
    id: { no: '123' },
    hens: 0,
  }
  await open(formOf(properties, { additionalProperties: { type: 'integer' } }), 'ckb')
  await fillForm(page, answers, { shapes: { '/id': 1 } })
  await sendForm(page)
  expect(mocks.submissions.map((submission) => submission.answers)).toEqual([answers])
})

test('fillForm fills a list as the root', async ({ page, open, mocks }) => {
  const answers = [{ name: 'Azad' }, { name: 'Aram' }]
  await open(listOf(formOf({ name: text })), 'ckb')
  await fillForm(page, answers)
  await sendForm(page)
  expect(mocks.submissions.map((submission) => submission.answers)).toEqual([answers])
})

test("filling again replaces answers and rows, and an instant is entered in the form's zone", async ({
  page,
  open,
  mocks,
}) => {
  await open(
    formOf({ names: listOf(text), size: { enum: ['s', 'm'] }, note: text, at: { ...text, format: 'date-time' } }),
  )
  await fillPage(page, { names: ['a', 'b', 'c'], size: 'm', note: 'first', at: '2031-01-01 10:00' })
  await fillForm(page, { names: ['d'], size: '', note: null, at: new Date('2030-06-30T22:30:00Z') })
  await sendForm(page)
  expect(mocks.submissions[0]?.answers).toEqual({ names: ['d'], at: '2030-07-01T01:30:00+03:00' })
})

test('a mistake in the answers is named, not passed over', async ({ page, open }) => {
  await open(formOf({ name: text, size: { enum: ['s', 'm'] } }, { required: ['name'] }))
  await expect(sendForm(page)).rejects.toThrow(/not sent\.\n\/name: /)
  await expect(fillForm(page, { size: 'xl' })).rejects.toThrow('/size does not offer xl. It offers s, m.')
  await expect(fillForm(page, { name: 'Azad', nmae: 'Azad' })).rejects.toThrow('No question asked for "/nmae".')
  await page.goto('/nowhere')
  await expect(fillForm(page, {})).rejects.toThrow('No form is open. The page says: Page not found')
})

test('the suite notices console errors, uncaught errors and CSP violations', async ({ browser }) => {
  const context = await browser.newContext()
  const faults = new PageFaults()
  await faults.watch(context)
  faults.expect(/401/, /excused/, /thrown/, /Content.Security/)
  const page = await context.newPage()
  await page.goto('/')
  await page.evaluate(() => {
    console.error('excused')
    console.error('logged')
    reportError(new Error('thrown'))
    document.body.setAttribute('style', 'color: red')
  })
  const noticed = [/^logged/, /thrown/, /^Content-Security-Policy: style-src/].map((line) =>
    expect.stringMatching(line),
  )
  await expect.poll(() => faults.unexpected).toEqual(expect.arrayContaining(noticed))
  expect(faults.unexpected.join()).not.toContain('excused')
  await context.close()
})
