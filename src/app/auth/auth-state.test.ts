import { FORM_PATH, newTab, openForm, signedIn, USER, wait, waitForSave } from '../test-support/harness.ts'
import { describe, expect, it } from 'vitest'
import { nameOnly } from '../test-support/forms.ts'

const SECRET = 'Private answer'

describe('signing in', () => {
  it.each(Object.entries({ 'fr-FR': 'ckb', 'ar-IQ': 'ar', kmr: 'kmr-Arab' }))(
    'is asked for in the language of a browser set to %s',
    async (preferred, tag) => {
      const { page, mocks } = await signedIn(nameOnly)
      mocks.endSessions()
      page.device.languages = [preferred]
      await page.goto('/')
      expect([page.name, document.documentElement.lang]).toEqual(['sign-in', tag])
    },
  )

  it('does not open a form for invited users to anyone else', async () => {
    const { page } = await openForm({ ...nameOnly, __metadata: { __access: 'invited' } })
    expect(page.text('h1')).toBe('This form is by invitation')
    await page.followLink('See all forms')
    expect([page.name, page.find('[data-form]')]).toEqual(['forms', null])
  })
})

describe('on a shared device', () => {
  async function withSecret() {
    const app = await openForm(nameOnly)
    await app.page.fill({ name: SECRET })
    expect(app.page.stored).toContain(SECRET)
    return app
  }

  it('sending clears the browser, and the next person cannot open the receipt', async () => {
    const { page, mocks } = await withSecret()
    await page.send()
    expect(page.stored).not.toContain(SECRET)
    const [{ id, reference }] = mocks.submissions
    await page.signOut()
    await page.back()
    expect(page.address).toBe(`/submissions/${id}`)
    await page.signIn('Next person')
    expect(page.name).toBe('notFound')
    expect(page.text()).not.toContain(reference)
  })

  it('a tab that was on another site is cleared when it comes back, with the API out of reach', async () => {
    const { page } = await withSecret()
    page.unload()
    await (await newTab(page.device).goto('/')).signOut()
    expect(page.stored).toContain(SECRET)
    page.cut(/ \/(api|auth)\//)
    await page.reload()
    expect(page.name).toBe('offline')
    expect(page.stored).not.toMatch(RegExp(`${SECRET}|${USER}`))
  })

  it('signing out offline clears the browser, says that it is not done, and finishes once online', async () => {
    const { page } = await withSecret()
    page.device.setOnline(false)
    await page.signOut()
    expect(page.notice('sign-out-pending')).toContain('did not finish')
    expect(page.stored).not.toContain(SECRET)
    page.device.setOnline(true)
    await wait(1500)
    expect(page.text('h1')).toBe('You have signed out')
  })

  it("unsaved answers are their writer's alone when someone else signs in", async () => {
    const { page } = await withSecret()
    page.device.cookies.clear()
    await page.send()
    expect(page.notice('session-ended')).toContain('You have been signed out')
    await page.signIn('Next person')
    expect([page.address, page.input('/name').value]).toEqual([FORM_PATH, ''])
    expect(page.stored).not.toContain(SECRET)
  })

  it('a tab left open lets go when someone else signs in from another', async () => {
    const { page, mocks } = await withSecret()
    await waitForSave()
    mocks.endSessions()
    await page.device.startSession('Next person')
    await newTab(page.device).goto('/')
    expect([page.name, page.text('[data-user]')]).toEqual(['forms', 'Next person'])
    expect(page.stored).not.toContain(SECRET)
    expect(mocks.drafts.map(({ user }) => user)).toEqual([USER])
  })
})
