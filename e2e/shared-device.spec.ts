import { fillForm, fillPage, sendForm, signIn, signOut } from '../src/testing/index.ts'
import { expect, startSession, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, failDraftSaves, keptByBrowser, notice } from './support/hooks.ts'
import { box, nameOnly } from './support/small-forms.ts'

const SECRET = 'Private answer'

test.beforeEach(async ({ page, open, faults }) => {
  faults.expect(/401/)
  await open(nameOnly)
  await fillPage(page, { name: SECRET })
  expect(await keptByBrowser(page)).toContain(SECRET)
})

test('signing out clears the browser, Back shows nothing, and the draft waits for its owner @both', async ({
  page,
  user,
}) => {
  const form = page.url()
  await signOut(page)
  const kept = await keptByBrowser(page)
  expect(kept).not.toContain(SECRET)
  expect(kept).not.toContain(user)

  await page.goBack()
  await expectPage(page, 'sign-in')
  await signIn(page, `After ${user}`)
  await expect(page).toHaveURL(form)
  await expect(box(page, '/name')).toHaveValue('')

  await signOut(page)
  await page.goto(form)
  await signIn(page, user)
  await expect(box(page, '/name')).toHaveValue(SECRET)
})

test('sending clears the browser, and the next person cannot open the receipt @both', async ({
  page,
  user,
  faults,
}) => {
  faults.expect(/404/)
  await fillForm(page, {})
  const { id, reference } = await sendForm(page)
  expect(await keptByBrowser(page)).not.toContain(SECRET)

  await signOut(page)
  await page.goBack()
  await expect(page).toHaveURL(`/submissions/${id}`)
  await signIn(page, `After ${user}`)
  await expectPage(page, 'notFound')
  await expect(page.locator('body')).not.toContainText(reference)
})

test('sending clears the copy that another tab holds', async ({ page, context }) => {
  await expectDraft(page, 'saved')
  const sender = await context.newPage()
  await sender.goto(page.url())
  const { reference } = await sendForm(sender)
  await expect(page.locator('[data-reference]')).toHaveText(reference)
  await expect.poll(() => keptByBrowser(page)).not.toContain(SECRET)
})

test('sending leaves another tab its unsaved answers', async ({ page, context, faults }) => {
  faults.expect(/ERR_FAILED/)
  await expectDraft(page, 'saved')
  await failDraftSaves(page)
  await fillPage(page, { name: 'A second application' })
  const sender = await context.newPage()
  await sender.goto(page.url())
  await sendForm(sender)
  await page.reload()
  await expect(box(page, '/name')).toHaveValue('A second application')
})

test("signing out after the session has lapsed still ends the provider's @server", async ({ page, context }) => {
  await context.clearCookies({ name: 'daxwaz-session' })
  await Promise.all([
    page.waitForRequest((request) => request.isNavigationRequest() && request.url().endsWith('/auth/logout')),
    signOut(page),
  ])
  await action(page, 'sign-in').click()
  await expect(page.locator('input[name="name"]')).toBeVisible()
})

test('signing out in one tab clears the others @both', async ({ page, context }) => {
  const other = await context.newPage()
  await other.goto('/')
  await expectPage(other, 'forms')
  await signOut(other)
  await expectPage(page, 'signed-out')
  expect(await keptByBrowser(page)).not.toContain(SECRET)
})

test("unsaved answers are their writer's alone when someone else signs in @both", async ({
  page,
  context,
  user,
  faults,
}) => {
  faults.expect(/ERR_FAILED/)
  await failDraftSaves(page)
  await fillForm(page, { name: `${SECRET}, unsaved` })
  await context.clearCookies()
  await action(page, 'send').click()
  await expect(notice(page, 'session-ended')).toBeVisible()
  await signIn(page, `After ${user}`)
  await expect(box(page, '/name')).toHaveValue('')
  expect(await keptByBrowser(page)).not.toContain(SECRET)
})

test('a tab left open lets go when someone else signs in from another', async ({ page, context, mocks, user }) => {
  await expectDraft(page, 'saved')
  mocks.endSessions()
  await startSession(context, `After ${user}`)
  await (await context.newPage()).goto('/')
  await expect(page.locator('[data-user]')).toHaveText(`After ${user}`)
  await expectPage(page, 'forms')
  expect(await keptByBrowser(page)).not.toContain(SECRET)
  expect(mocks.drafts.map((draft) => draft.user)).toEqual([user])
})
