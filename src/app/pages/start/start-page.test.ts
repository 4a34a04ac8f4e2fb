import { FORM_PATH, newBrowser, signedIn, USER, waitForSave } from '../../test-support/harness.ts'
import { expect, it, vi } from 'vitest'
import { createMocks } from '../../../../mocks/create-mocks.ts'
import '../../../renderer/form-pages/closed-notice.tsx'
import '../../../renderer/form-pages/page-text.tsx'
import { ORIGIN } from '../../test-support/device.ts'
import { nameOnly } from '../../test-support/forms.ts'
import { createStandInBff } from '../../test-support/stand-in-bff.ts'
import './start-page.tsx'

const START_PATH = `${FORM_PATH}/start`
const inEach = (text) => ({ ckb: text, ar: text, en: text })
const __pages = {
  start: inEach('## Who may apply\n\nAnyone.'),
  declaration: inEach('I declare it.'),
  confirmation: inEach('We will call you.'),
}
const permitWith = (more = {}) => ({ ...nameOnly, __metadata: { __pages, ...more } })
const visitorTo = (forms, options = {}) => newBrowser(createMocks({ forms, ...options }).handlers)

it('takes a visitor from the home page, through the start page and a sign-in, to a receipt', async () => {
  const page = await visitorTo({ permit: permitWith(), plain: nameOnly }).goto('/')
  expect(page.findAll('[data-form]').map(({ dataset }) => dataset.form)).toEqual(['permit'])
  await page.click('[data-form="permit"] a')
  expect([page.address, page.text('h1'), page.text('h2')]).toEqual([START_PATH, 'Permit', 'Who may apply'])

  await page.signIn(USER)
  expect([page.address, page.name]).toEqual([FORM_PATH, '1'])
  await page.fill({ name: 'Azad' })
  await page.press('continue')
  expect(page.text('[data-page-text="declaration"]')).toBe('I declare it.')
  await page.send()
  expect(page.text('[data-page-text="confirmation"]')).toBe('We will call you.')
})

it.each([
  [FORM_PATH, permitWith(), 'start'],
  [`${FORM_PATH}/review`, permitWith(), 'sign-in'],
  [FORM_PATH, nameOnly, 'sign-in'],
  [START_PATH, nameOnly, 'sign-in'],
  [START_PATH, permitWith({ __access: 'invited' }), 'sign-in'],
])('shows a visitor to %s the right page (%#)', async (path, permit, name) => {
  expect((await visitorTo({ permit }).goto(path)).name).toBe(name)
})

it('asks a visitor to sign in where a static host answers with the app itself', async () => {
  const page = visitorTo({ permit: permitWith() })
  page.answerWith(/start-pages/, '<!doctype html>')
  expect((await page.goto(FORM_PATH)).name).toBe('sign-in')
  expect((await page.goto('/')).text('h1')).toBe('Sign in to continue')
})

it.each(['dit', 'oauth2-proxy'])('works behind %s, which closes the whole API', async (flavour) => {
  const forms = { permit: permitWith() }
  // As in the recipes, the start pages go straight to Daxwaz.
  const direct = createMocks({ forms }).handlers.filter(({ info }) => String(info.path).includes('/start-pages'))
  const page = await newBrowser([...createStandInBff(flavour, forms, () => ORIGIN).handlers, ...direct]).goto('/')
  await page.click('[data-form="permit"] a')
  expect(page.name).toBe('start')
  await page.signIn('Azad')
  expect([page.address, page.name]).toEqual([FORM_PATH, '1'])
})

it('leads an invited citizen from the list to the start page, and to the questions once there is a draft', async () => {
  const { page } = await signedIn(permitWith({ __access: 'invited' }), { invited: [USER] })
  await page.goto('/')
  await page.click('[data-form="permit"] a')
  expect([page.name, page.text('h1')]).toEqual(['start', 'Permit'])
  await page.press('start')
  await page.fill({ name: 'Azad' })
  await waitForSave()
  await page.goto('/')
  expect(page.find('[data-form="permit"] a').getAttribute('href')).toBe(FORM_PATH)
})

it('goes on to the questions of a form that has no start page', async () => {
  const { page } = await signedIn(nameOnly)
  expect([(await page.goto(START_PATH)).address, page.name]).toEqual([FORM_PATH, '1'])
})

it.each([
  [{ until: '2027-03-31' }, 'deadline', 'You can apply until 31 March 2027.', true],
  [{ from: '2027-03-20' }, 'not-open', 'This form opens on 20 March 2027.', false],
  [{ until: '2027-03-01T15:00' }, 'not-open', 'This form closed on 1 March 2027, 15:00.', false],
])("tells of the period %j by the API's clock", async (__open, notice, text, canStart) => {
  const { page } = await signedIn(permitWith({ __open }), { now: () => new Date('2027-03-10T09:00:00Z') })
  await page.goto(START_PATH)
  await vi.waitFor(() => expect(page.notice(notice)).toBe(text))
  expect(Boolean(page.find('[data-action="start"]'))).toBe(canStart)
})

it('keeps the answers, and says why, when the form closes while it is being filled in', async () => {
  let now = new Date('2027-03-31T20:00:00Z')
  const { page, mocks } = await signedIn(permitWith({ __open: { until: '2027-03-31' } }), { now: () => now })
  await page.goto(FORM_PATH)
  await page.fill({ name: 'Azad' })
  await waitForSave()
  expect(page.notice('not-open')).toBeUndefined()

  now = new Date('2027-03-31T21:00:00Z')
  await page.send()
  expect(page.notice('closed')).toContain('was not sent')
  await vi.waitFor(() => expect(page.notice('not-open')).toContain('closed on 31 March 2027'))
  expect(mocks.submissions).toEqual([])
  expect((await page.goto(FORM_PATH)).input('/name').value).toBe('Azad')
})
