import { FORM_PATH, newBrowser, wait, waitForSave } from '../test-support/harness.ts'
import { describe, expect, it, vi } from 'vitest'
import { ORIGIN } from '../test-support/device.ts'
import { formOf, nameOnly, pdf, text } from '../test-support/forms.ts'
import { createStandInBff } from '../test-support/stand-in-bff.ts'

async function signedOut(path, { flavour = 'dit', schema = nameOnly, knowsProviderLogout = false } = {}) {
  const bff = createStandInBff(flavour, { permit: schema }, () => ORIGIN)
  if (knowsProviderLogout) bff.config.auth.providerLogout = bff.providerLogout()
  const requestsTo = (wanted) => bff.state.requests.filter(({ url }) => url.pathname === wanted)
  return { bff, requestsTo, page: await newBrowser(bff.handlers).goto(path) }
}

async function signedIn(path, options?) {
  const app = await signedOut(path, options)
  await app.page.signIn('Azad')
  return app
}

async function withDraft(options?) {
  const app = await signedIn(FORM_PATH, options)
  await app.page.fill({ name: 'Aza' })
  await waitForSave()
  expect(app.page.draftStatus).toBe('saved')
  return app
}

describe('signing in', () => {
  it.each(['http://localhost', '//localhost', '/\\localhost', '/\t/localhost'])(
    'does not follow a return path that begins %j',
    async (start) => {
      const { page } = await signedIn('/')
      page.sessionStorage.setItem('daxwaz:return', JSON.stringify(start + FORM_PATH))
      await page.reload()
      expect([page.name, page.entry.url]).toEqual(['forms', `${ORIGIN}/`])
      expect(page.stored).not.toContain('daxwaz:return')
    },
  )

  it('is not tried again by itself when it was refused', async () => {
    const { page, requestsTo } = await signedOut(FORM_PATH)
    await page.signIn('Azad', { deny: '1' })
    await wait(2000)
    expect(page.notice('sign-in-failed')).toContain('cancelled or refused')
    expect(requestsTo('/bff/login')).toHaveLength(1)
    await page.signIn('Azad')
    expect(page.address).toBe(FORM_PATH)
  })

  it('shows no error for a reloaded callback while the session is fine', async () => {
    const { page, requestsTo } = await signedIn('/')
    await page.goto(requestsTo('/bff/callback')[0].url)
    expect(requestsTo('/').at(-1).url.search).toBe('?error=invalid_grant')
    expect([page.name, page.address, page.notice('sign-in-failed')]).toEqual(['forms', '/', undefined])
  })
})

describe('signing out', () => {
  it('shows no bare 401 after the cookie has gone', async () => {
    const { page } = await signedOut('/')
    expect(page.name).toBe('sign-in')
    await page.signIn('Azad')
    expect(page.name).toBe('forms')
    page.device.cookies.clear()
    await page.signOut()
    expect(page.name).toBe('signed-out')
  })

  it("with a dead refresh token still ends the BFF's session", async () => {
    const { page, bff, requestsTo } = await withDraft()
    bff.state.token = 'dead'
    await page.signOut()
    expect(requestsTo('/bff/logout')).toHaveLength(1)
  })

  it("without the provider's logout address says that its session may live", async () => {
    const { page } = await withDraft()
    await page.signOut()
    expect(page.notice('sign-out-partial')).toContain('may still be open')
    expect(page.text('h1')).toBe('You may still be signed in')
  })

  it('with that address ends its session even after the BFF has dropped its cookie', async () => {
    const { page, bff } = await withDraft({ knowsProviderLogout: true })
    Object.assign(bff.state, { token: 'expired', isProviderDown: true })
    await page.signOut()
    expect(page.text('h1')).toBe('You have signed out')
    await page.press('sign-in')
    expect(page.text('button')).toBe('Allow')
  })
})

describe('the token', () => {
  it('once dead brings the offer of a new sign-in, with the answers kept', async () => {
    const { page, bff } = await withDraft()
    bff.state.token = 'dead'
    await page.fill({ name: 'Azad' })
    await waitForSave()
    expect(page.notice('session-ended')).toContain('You have been signed out')
    await page.reload()
    expect(page.name).toBe('sign-in')
    await page.signIn('Azad')
    await page.send()
    expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
  })

  it('is refreshed by one request at the start, before any other goes', async () => {
    const { page, bff } = await withDraft()
    bff.state.token = 'expired'
    await page.reload()
    expect(page.input('/name').value).toBe('Aza')
    expect(bff.state).toMatchObject({ token: 'valid', refreshes: 1 })
  })

  it('is refreshed by one of ten requests that come at once after idling', async () => {
    const files = { type: 'array', items: text, __metadata: { __isUpload: true } }
    const { page, bff } = await signedIn(FORM_PATH, { schema: formOf({ files }) })
    await vi.advanceTimersByTimeAsync(600_000)
    bff.state.token = 'expired'
    await page.fill({ files: Array.from({ length: 10 }, (_, index) => pdf(`${index}.pdf`)) })
    await wait(1000)
    expect(page.findAll('[data-upload="done"]')).toHaveLength(10)
    expect(bff.state).toMatchObject({ token: 'valid', refreshes: 1 })
  })

  it('dies at the stand-in when requests do race', async () => {
    const { page, bff } = await signedIn('/')
    bff.state.token = 'expired'
    const race = Promise.all([1, 2, 3].map(() => page.fetch('/gateway/v1/forms')))
    await wait(500)
    expect((await race).map(({ status }) => status)).toContain(401)
    expect(bff.state.token).toBe('dead')
  })
})

describe('sending', () => {
  it('is tried once more after a 401, and no more than once', async () => {
    const { page, bff } = await withDraft()
    bff.state.stray401s = 3
    await page.send()
    expect([page.text(), bff.state.stray401s]).toEqual([expect.stringContaining('Your answers are still here'), 1])
    await page.send()
    expect(bff.api.submissions).toHaveLength(1)
  })

  it.each([500, 504])('takes a %i for an outage, not a sign-out', async (status) => {
    const { page, bff } = await withDraft()
    bff.state.apiFailure = status
    await page.fill({ name: 'Azad' })
    await page.send()
    expect(page.text()).toContain('Your answers are still here')
    await page.reload()
    expect(page.name).toBe('outage')
    bff.state.apiFailure = undefined
    await page.press('retry')
    await page.send()
    expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
  })

  it('uses no plain text, which the BFF would cap', async () => {
    const { page, bff } = await withDraft()
    await page.send()
    const withBodies = bff.state.requests.filter(({ method }) => method === 'PUT' || method === 'POST')
    expect(withBodies.map(({ type }) => type)).toEqual(['application/json', 'application/json'])
  })
})

it('behind oauth2-proxy, a user with no `sub` keeps their answers over a reload, sends and signs out', async () => {
  const { page, bff, requestsTo } = await signedIn(FORM_PATH, { flavour: 'oauth2-proxy', knowsProviderLogout: true })
  expect(page.text('[data-user]')).toBe('azad@example.test')
  await page.fill({ name: 'Azad' })
  await page.reload()
  await page.send()
  await page.signOut()
  expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
  expect([requestsTo('/oauth2/sign_out').length, bff.state.hasProviderSession]).toEqual([1, false])
})
