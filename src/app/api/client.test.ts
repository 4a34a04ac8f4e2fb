// @vitest-environment happy-dom
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { browserEnvironment } from '../environment/browser-environment.ts'
import { Client } from './client.ts'
import { formServices } from './form-services.ts'
import { loadUser } from './loaders.ts'
import { sleep } from './sleep.ts'

/** As much of Web Locks as the gate uses: one exclusive lock, `signal` and `steal`. */
function fakeLocks() {
  const queue = []
  let holder
  function grant(entry) {
    holder = entry
    void sleep(1)
      .then(entry.task)
      .then(() => {
        entry.resolve()
        if (holder !== entry) return
        holder = undefined
        if (queue.length > 0) grant(queue.shift())
      })
  }
  return {
    request: (_name, { signal, steal }: LockOptions, task) =>
      new Promise((resolve, reject) => {
        const entry = { task, resolve, reject }
        if (steal) holder?.reject(new Error('stolen'))
        if (steal || !holder) return grant(entry)
        queue.push(entry)
        signal?.addEventListener('abort', () => {
          if (queue.includes(entry)) queue.splice(queue.indexOf(entry), 1)[0].reject(new Error('aborted'))
        })
      }),
  }
}

let bff, locks
const newClient = () => new Client(browserEnvironment(window))
const json = (body, status = 200, headers = {}) => new Response(JSON.stringify(body), { status, headers })

/** Refreshes as DIT's does: a request that comes during a refresh ends the grant. */
async function rotatingBff() {
  if (bff.token === 'refreshing') bff.token = 'revoked'
  if (bff.token === 'expired') {
    bff.token = 'refreshing'
    await sleep(bff.refreshMs)
    if (bff.token === 'refreshing') bff.token = 'valid'
  }
  await sleep(100)
  return bff.token === 'valid' ? json({}) : json({}, 401)
}

function useLocks(value) {
  locks = value
  vi.stubGlobal('navigator', { locks })
}

/** The outcome of each call, and how long all of them took. */
async function settle(...calls) {
  const startedAt = Date.now()
  let ms
  const results = Promise.all(calls.map((call) => call.then(() => 'ok').catch((error) => error.status)))
  void results.then(() => (ms = Date.now() - startedAt))
  while (ms === undefined) await vi.advanceTimersByTimeAsync(50)
  return { results: await results, ms }
}

beforeEach(() => {
  vi.useFakeTimers()
  localStorage.clear()
  useLocks(fakeLocks())
  bff = { token: 'expired', refreshMs: 200, answer: vi.fn(rotatingBff) }
  vi.stubGlobal('fetch', async (url, init) => (url === '/config.json' ? json({}) : bff.answer(url, init)))
})

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

describe.each([
  ['with Web Locks', fakeLocks],
  ['without Web Locks', () => undefined],
])('the refresh gate %s', (_name, makeLocks) => {
  beforeEach(() => useLocks(makeLocks()))

  it('lets one request refresh, and the rest then go side by side', async () => {
    const client = newClient()
    const { results, ms } = await settle(...Array.from({ length: 10 }, () => client.api('/forms')))
    expect(results).toEqual(Array(10).fill('ok'))
    expect(ms).toBeLessThan(600)
  })

  it.each([200, 6000])('holds other tabs back during a refresh of %i ms', async (refreshMs) => {
    bff.refreshMs = refreshMs
    const { results } = await settle(...[1, 2, 3].map(() => newClient().api('/forms')))
    expect(results).toEqual(['ok', 'ok', 'ok'])
  })

  it('has the next request lead when the first got no reply', async () => {
    bff.answer.mockRejectedValueOnce(new TypeError('offline'))
    const client = newClient()
    expect((await settle(...[1, 2, 3].map(() => client.api('/forms')))).results).toEqual([0, 'ok', 'ok'])
  })

  it('does not wait for a slow reply for long', async () => {
    const client = newClient()
    await settle(client.api('/forms'))
    await vi.advanceTimersByTimeAsync(2000)
    bff.answer.mockReturnValueOnce(new Promise(() => {}))
    client.api('/slow').catch(() => undefined)
    expect((await settle(client.api('/a'), client.api('/b'))).ms).toBeLessThan(3300)
  })
})

it('sends a request although the browser refuses Web Locks', async () => {
  useLocks({ request: () => Promise.reject(new Error('SecurityError')) })
  expect((await settle(newClient().api('/forms'))).results).toEqual(['ok'])
})

describe('a frozen tab', () => {
  it('loses its Web Lock, and is waited for only once', async () => {
    locks.request('daxwaz:refresh', {}, () => new Promise(() => {})).catch(() => undefined)
    const first = await settle(newClient().api('/forms'))
    expect(first.results).toEqual(['ok'])
    expect(first.ms).toBeGreaterThanOrEqual(10_000)
    expect((await settle(newClient().api('/forms'))).ms).toBeLessThan(200)
    expect(bff.answer).toHaveBeenCalledTimes(2)
  })

  it.each([0, 3_600_000])('loses its lease, also one dated %i ms ahead', async (ahead) => {
    useLocks(undefined)
    localStorage.setItem('daxwaz:refresh', JSON.stringify({ id: 2, at: Date.now() + ahead }))
    const { results, ms } = await settle(newClient().api('/forms'))
    expect(results).toEqual(['ok'])
    expect(ms).toBeLessThan(2500)
    expect(localStorage.getItem('daxwaz:refresh')).toBeNull()
  })
})

it('sends the saves of a closing page without waiting for the lock, and nothing else', async () => {
  useLocks({ request: () => new Promise(() => {}) })
  const client = newClient()
  void client.api('/forms')
  void client.api('/before', { method: 'PUT' })
  await vi.advanceTimersByTimeAsync(100)
  expect(bff.answer).not.toHaveBeenCalled()
  dispatchEvent(new Event('pagehide'))
  void client.api('/after', { method: 'PUT' })
  await vi.advanceTimersByTimeAsync(0)
  expect(bff.answer.mock.calls.map(([url]) => url)).toEqual(['/api/before', '/api/after'])
})

it('does not send a request that was cancelled while it waited', async () => {
  const client = newClient()
  const stop = new AbortController()
  const calls = [client.api('/a'), client.api('/b', { signal: stop.signal })]
  setTimeout(() => stop.abort(), 50)
  expect((await settle(...calls)).results).toEqual(['ok', 0])
  expect(bff.answer).toHaveBeenCalledTimes(1)
})

describe('a 401', () => {
  const justExpired = () => json({ code: 'invalid_token' }, 401, { 'Retry-After': '2' })

  it('is tried once more, and then reported', async () => {
    bff.token = 'revoked'
    const client = Object.assign(newClient(), { onSignedOut: vi.fn() })
    expect((await settle(client.api('/forms'))).results).toEqual([401])
    expect([bff.answer.mock.calls.length, client.onSignedOut.mock.calls.length]).toEqual([2, 1])
  })

  it("is outwaited when the provider's clock is 5 s behind, under the same Idempotency-Key", async () => {
    const refreshAt = Date.now() + 5000
    bff.answer.mockImplementation(() => (Date.now() < refreshAt ? justExpired() : json({})))
    const client = Object.assign(newClient(), { onSignedOut: vi.fn() })
    const { results } = await settle(client.api('/s', { method: 'POST', headers: { 'Idempotency-Key': 'k' } }))
    expect(results).toEqual(['ok'])
    expect(new Set(bff.answer.mock.calls.map(([, init]) => init.headers['Idempotency-Key']))).toEqual(new Set('k'))
    expect(client.onSignedOut).not.toHaveBeenCalled()
  })

  it('is not waited out for ever', async () => {
    bff.answer.mockImplementation(justExpired)
    const { results, ms } = await settle(newClient().api('/forms'))
    expect(results).toEqual([401])
    expect(ms).toBeLessThan(13_000)
  })
})

describe('a file transfer', () => {
  function upload(url, statuses) {
    bff.answer.mockImplementation(() => json({ id: 'u1', method: 'PUT', url }))
    class Transfer {
      upload = {}
      status
      onloadend
      open() {}
      send() {
        this.status = statuses.shift()
        this.onloadend()
      }
    }
    vi.stubGlobal('XMLHttpRequest', Transfer)
    const options = { pointer: '/file', signal: new AbortController().signal, onProgress() {} }
    return settle(formServices(newClient(), 'f').upload?.(new File(['x'], 'a.pdf'), options))
  }

  it('through the BFF is tried again after a 401, and one to a bucket is not', async () => {
    expect((await upload('/api/uploads/u1/content', [401, 204])).results).toEqual(['ok'])
    expect((await upload('https://bucket.example/u1', [401, 204])).results).toEqual([401])
  })
})

it.each([
  [{ sub: '7f3a', name: 'Azad' }, 'Azad'],
  [{ sub: '7f3a' }, '7f3a'],
  [{ id: 4711, name: '' }, '4711'],
])('names the user of %j', async (claims, name) => {
  bff.answer.mockImplementation(() => json(claims))
  const user = loadUser(newClient())
  await settle(user)
  expect((await user)?.name).toBe(name)
})
