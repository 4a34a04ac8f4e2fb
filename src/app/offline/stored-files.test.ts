import { afterEach, expect, test, vi } from 'vitest'
import { install, uninstall } from './stored-files.ts'

function stubBrowser(script?: string) {
  const registration = { active: { scriptURL: `http://127.0.0.1/${script}` }, unregister: vi.fn() }
  const serviceWorker = { getRegistration: async () => script && registration, register: vi.fn() }
  const caches = new Set(['daxwaz-forms', 'daxwaz-app:/assets/index.js', 'another-app'])
  vi.stubGlobal('navigator', { serviceWorker })
  vi.stubGlobal('caches', { keys: () => [...caches], delete: (name: string) => caches.delete(name) })
  return { ...serviceWorker, ...registration, caches }
}

afterEach(() => {
  vi.unstubAllGlobals()
  vi.useRealTimers()
})

test('another worker is neither replaced nor removed, and nor are its caches', async () => {
  const { register, unregister, caches } = stubBrowser('mockServiceWorker.js')
  expect(await install(new AbortController().signal)).toBe(false)
  await uninstall()
  expect(register).not.toHaveBeenCalled()
  expect(unregister).not.toHaveBeenCalled()
  expect([...caches]).toEqual(['another-app'])
})

test('a host that does not serve the worker is asked for it ever more seldom', async () => {
  vi.useFakeTimers()
  const { register } = stubBrowser()
  register.mockRejectedValue(new TypeError('404'))
  const installing = install(new AbortController().signal)
  await vi.advanceTimersByTimeAsync(60 * 60_000)
  expect(register).toHaveBeenCalledTimes(10)
  register.mockResolvedValue({})
  await vi.runAllTimersAsync()
  expect(await installing).toBe(true)
})
