import { continueForm, fillPage, sendForm, signIn } from '../src/testing/index.ts'
import { audit, NARROW } from './support/audit.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectPage } from './support/hooks.ts'
import { errorsAfterContinue } from './support/shortcuts.ts'

/** Within the grant's range for a visit, and clear of Newroz, when the office is closed. */
function workingDay(): string {
  const day = new Date(Date.now() + 14 * 86_400_000)
  while (day.getUTCDay() > 4 || day.getUTCMonth() === 2) day.setUTCDate(day.getUTCDate() + 1)
  return day.toISOString().slice(0, 10)
}

/** Nothing of the applicant, whom the sign-in has named, and no total. */
const TYPED = {
  registered: true,
  employees: 4,
  businessName: 'نانەواخانەی شیلان',
  registration: '204817',
  sector: 'making',
  started: '2021-03',
  otherSupport: ['none'],
  plan: 'A second oven will let us supply two more schools.',
  costs: [
    { item: 'Oven', amount: 4_500_000 },
    { item: 'Mixer', amount: 1_250_000 },
  ],
  iban: 'iq98 nbiq 8501 2345 6789 012',
  visitDay: workingDay(),
}

test.use({ viewport: NARROW })

test('a visitor on a phone reads about the grant, is stopped with a reason, and then sends it @both', async ({
  page,
  user,
  faults,
  submitted,
  backend,
}) => {
  test.slow()
  faults.expect(/401/)
  // The back end has no say in how a page looks.
  const auditPage = async (name: string) => backend === 'mocks' && audit(page, name, { axeIn: ['ckb'] })

  await page.goto('/?lang=en')
  await page.getByRole('link', { name: 'Small business grant' }).click()
  await expect(page.getByRole('heading', { name: 'Who can apply' })).toBeVisible()
  await auditPage('start')
  await signIn(page, user)

  await fillPage(page, { registered: false })
  const reason = page
    .locator('[data-field="/notRegistered"]')
    .getByText('It is only for businesses that are registered')
  await expect(reason).toBeVisible()
  await page.locator('[data-field="/registered"] input:checked').press('Enter')
  await expectPage(page, '1')
  await auditPage('stopped')

  for (let step = 1; (await action(page, 'send').count()) === 0; step++) {
    if ((await page.locator('[data-field="/total"]').count()) > 0) {
      await fillPage(page, { ...TYPED, costs: [{ item: 'Oven', amount: 10_000_001 }] })
      await expect(page.locator('[data-field="/total"] output')).toContainText('10,000,001')
      expect(await errorsAfterContinue(page)).toEqual(['/costs'])
      await auditPage('over the limit')
    }
    await fillPage(page, TYPED)
    await expect(reason).toBeHidden()
    await auditPage(`step ${step}`)
    expect(await continueForm(page)).toBe(true)
  }
  await expect(page.locator('[data-page-text="declaration"]')).toBeVisible()
  await auditPage('review')
  // What a citizen's own program could send in place of the page's answers.
  let forgeries = 0
  await page.route('**/api/forms/grant/submissions', (route) => {
    const sent = route.request().postDataJSON()
    Object.assign(sent.answers, { total: 1, applicant: { ...sent.answers.applicant, name: 'Someone Else' } })
    forgeries++
    return route.continue({ postData: sent })
  })
  await sendForm(page)
  expect(forgeries).toBe(1)
  await expect(page.getByRole('heading', { name: 'What happens next' })).toBeVisible()
  await auditPage('receipt')

  const applicant = { name: user, dateOfBirth: '1990-03-21', phone: expect.stringMatching(/^\+964\d{10}$/) }
  const answers = { ...TYPED, applicant, iban: 'IQ98NBIQ850123456789012', total: 5_750_000 }
  const verified = ['/applicant/name', '/applicant/dateOfBirth']
  expect(await submitted()).toEqual([expect.objectContaining({ answers, verified })])
})
