// @vitest-environment happy-dom
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Client } from '../api/client.ts'
import { browserEnvironment } from '../environment/browser-environment.ts'
import { SignOutState } from './sign-out-state.ts'
import { signOutOfBff } from './sign-out.ts'

const DRAFT = 'daxwaz:draft:note'
const COPY = JSON.stringify({ format: 1, user: 'azad', answers: { name: 'Secret' }, isSaved: false, unconfirmed: [] })
const PROVIDER_LOGOUT = 'https://id.example/logout'

let bff

/** A page load, in a new tab or in the one given. Tabs share `localStorage` alone, and hear only what they are told. */
async function load(address = '/', tab = new Storage()) {
  const events = new EventTarget()
  const enter = () => {
    vi.stubGlobal('sessionStorage', tab)
    history.replaceState(null, '', address)
  }
  enter()
  vi.stubGlobal('addEventListener', events.addEventListener.bind(events))
  const environment = browserEnvironment(window)
  const state = new SignOutState(environment)
  return {
    tab,
    state,
    environment,
    hear(type) {
      enter()
      events.dispatchEvent(new Event(type))
    },
    async signOut() {
      enter()
      const next = signOutOfBff(new Client(environment), state)
      await vi.advanceTimersByTimeAsync(1000)
      return next
    },
  }
}

async function withAnswers() {
  const page = await load('/forms/note')
  page.tab.setItem(DRAFT, COPY)
  return page
}

/** The stage that a page shows once the BFF has said that nobody is signed in. */
async function stageAt(address, tab?) {
  const { state } = await load(address, tab)
  state.sessionEnded()
  return state.snapshot.stage
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'] })
  vi.stubGlobal('localStorage', new Storage())
  vi.stubGlobal('navigator', {})
  bff = { hasCookie: true, isOffline: false, lapsedLogout: 401, logoutWorks: true, auth: {} }
  vi.stubGlobal('fetch', async (url) => {
    if (url === '/config.json') return Response.json({ auth: bff.auth })
    if (bff.isOffline) throw new TypeError('offline')
    if (url === '/auth/userinfo') return Response.json({ sub: 'azad' }, { status: bff.hasCookie ? 200 : 401 })
    const status = bff.hasCookie ? 302 : bff.lapsedLogout
    if (bff.logoutWorks) bff.hasCookie = false
    return new Response(null, { status })
  })
})

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

describe('a sign-out', () => {
  it.each([
    ['/signed-out', 'complete'],
    ['/signed-out?provider=signed-in', 'partial'],
    ['/', 'partial'],
  ])("whose BFF's logout leads to %s is %s", async (landing, stage) => {
    const page = await withAnswers()
    expect(await page.signOut()).toBe('/auth/logout')
    expect(page.tab.getItem(DRAFT)).toBeNull()
    expect(await stageAt(landing, page.tab)).toBe(stage)
    expect(await stageAt('/signed-out', page.tab)).toBe(stage)
  })

  it('is not complete just because /signed-out is opened', async () => {
    expect(await stageAt('/signed-out')).toBeUndefined()
    await (await load()).signOut()
    expect(await stageAt('/signed-out')).toBe('partial')
  })

  it('goes to the logout of a BFF whose session has lapsed, unless that is a bare 401', async () => {
    Object.assign(bff, { hasCookie: false, lapsedLogout: 302 })
    expect(await (await load()).signOut()).toBe('/auth/logout')
    bff.lapsedLogout = 401
    const page = await load()
    expect([await page.signOut(), page.state.snapshot.stage]).toEqual([undefined, 'partial'])
  })

  it.each([true, false])("ends the BFF's session and goes to the provider (cookie: %s)", async (hasCookie) => {
    Object.assign(bff, { hasCookie, auth: { providerLogout: PROVIDER_LOGOUT } })
    const page = await load()
    expect([await page.signOut(), bff.hasCookie, page.state.snapshot.stage]).toEqual([
      PROVIDER_LOGOUT,
      false,
      'partial',
    ])
    expect(await stageAt('/signed-out', page.tab)).toBe('complete')
  })

  it.each([
    { isOffline: true },
    { isOffline: true, auth: { providerLogout: PROVIDER_LOGOUT } },
    { logoutWorks: false, auth: { providerLogout: PROVIDER_LOGOUT } },
  ])('that cannot end the session clears the tab and locks every later page: %j', async (fault) => {
    Object.assign(bff, fault)
    const page = await withAnswers()
    expect([await page.signOut(), page.tab.getItem(DRAFT)]).toEqual([undefined, null])
    const { state } = await load('/forms/note')
    state.signedIn()
    expect(state.snapshot).toEqual({ stage: 'pending', isLocked: true })
  })

  it('keeps a late reply from putting answers back', async () => {
    const page = await withAnswers()
    await page.signOut()
    page.environment.sessionStorage.write('draft:note', JSON.parse(COPY))
    expect(page.tab.getItem(DRAFT)).toBeNull()
  })

  it('holds in its own page when localStorage takes nothing', async () => {
    const page = await withAnswers()
    vi.stubGlobal('localStorage', undefined)
    await page.signOut()
    page.hear('focus')
    expect([page.state.snapshot, page.tab.getItem(DRAFT)]).toEqual([{ stage: 'pending', isLocked: true }, null])
  })
})

describe('another tab', () => {
  async function signOutAndInElsewhere() {
    const page = await load()
    await page.signOut()
    await stageAt('/signed-out', page.tab)
    ;(await load('/', page.tab)).state.signedIn()
  }

  it.each(['storage', 'resume', 'pageshow', 'visibilitychange', 'focus'])('is cleared on %s', async (type) => {
    const other = await withAnswers()
    other.hear(type)
    expect(other.tab.getItem(DRAFT)).toBe(COPY)
    await signOutAndInElsewhere()
    other.hear(type)
    expect([other.tab.getItem(DRAFT), other.state.snapshot.isLocked]).toEqual([null, true])
  })

  it('that was away is cleared as it loads, with no network, and only once', async () => {
    const { tab } = await withAnswers()
    await signOutAndInElsewhere()
    bff.isOffline = true
    await load('/forms/note', tab)
    expect(tab.getItem(DRAFT)).toBeNull()
    tab.setItem(DRAFT, COPY)
    await load('/forms/note', tab)
    expect(tab.getItem(DRAFT)).toBe(COPY)
  })

  it('keeps a copy from before tabs were marked, until someone signs out', async () => {
    const [kept, cleared] = [new Storage(), new Storage()]
    for (const tab of [kept, cleared]) tab.setItem(DRAFT, COPY)
    await load('/forms/note', kept)
    await signOutAndInElsewhere()
    await load('/forms/note', cleared)
    expect([kept.getItem(DRAFT), cleared.getItem(DRAFT)]).toEqual([COPY, null])
  })

  it('keeps its answers when a session merely lapses, or localStorage is emptied', async () => {
    await signOutAndInElsewhere()
    const page = await withAnswers()
    page.state.sessionEnded()
    localStorage.clear()
    page.hear('storage')
    await load('/forms/note', page.tab)
    expect(page.tab.getItem(DRAFT)).toBe(COPY)
  })
})
