import { createBackend } from '../create-backend.ts'
import { browserEnvironment } from '../environment/browser-environment.ts'
import { memoryStorage } from '../environment/static-environment.ts'
import { applyLanguage, startingLanguage } from '../language/catalogues.ts'
import { mount } from '../main.tsx'
import { ORIGIN } from './device.ts'
import { fakeWindow } from './fake-window.ts'
import { importServedModule } from './import-served-module.ts'
import { loadLocale } from './load-locale.ts'

/** A browser tab: its history, its `sessionStorage`, its requests, and the page that is loaded in it. */
export class Tab {
  device
  window
  container = document.createElement('div')
  sessionStorage = memoryStorage()
  /** Such as `PUT /api/forms/permit/draft`. */
  requests = []
  #history = []
  #index = -1
  #root
  #interceptors = new Set()

  constructor(device) {
    this.device = device
    device.tabs.push(this)
  }

  get entry() {
    return this.#history[this.#index]
  }

  record(address, { replace = false, state = null } = {}) {
    const entry = { url: new URL(address, this.entry?.url ?? ORIGIN).href, state, window: this.window }
    if (replace) this.#history[this.#index] = entry
    else this.#history.splice(++this.#index, Infinity, entry)
  }

  async load(address, { request = undefined, ...options } = {}) {
    this.unload()
    const { url, response } = await this.device.follow(new URL(address, this.entry?.url ?? ORIGIN), request)
    this.window = fakeWindow(this)
    this.record(url, options)
    if (response) return void (this.container.innerHTML = await response.text())

    const importModule = async (script) => importServedModule(await this.fetch(script))
    const backend = createBackend({ ...browserEnvironment(this.window), importModule })
    applyLanguage(startingLanguage(backend.environment), backend.client)
    this.#root = await mount(this.container, backend, await loadLocale(backend))
  }

  /** As when a phone discards the tab, the page gets no chance of a last save. */
  unload() {
    this.window?.close()
    this.#root?.unmount()
    this.#root = this.window = undefined
    this.container.remove()
    this.container = document.createElement('div')
  }

  traverse(steps) {
    this.#index += steps
    if (this.entry.window === this.window) this.dispatch('popstate')
    else void this.load(this.entry.url, { replace: true, state: this.entry.state })
  }

  dispatch(type) {
    this.window?.dispatchEvent(new Event(type))
  }

  /** Answers the requests that match with `reply`, which may pass them on. Returns the function that ends this. */
  intercept(pattern, reply, times = Infinity) {
    const interceptor = { pattern, reply, times }
    this.#interceptors.add(interceptor)
    return () => void this.#interceptors.delete(interceptor)
  }

  async fetch(address, init?) {
    const request = new Request(new URL(address, this.entry.url), init)
    const line = `${request.method} ${new URL(request.url).pathname}`
    this.requests.push(line)
    const passOn = async () => (await this.device.send(request)) ?? new Response(null, { status: 404 })
    const interceptor = [...this.#interceptors].find(({ pattern, times }) => times > 0 && pattern.test(line))
    if (interceptor) interceptor.times--
    const response = await (interceptor ? interceptor.reply(passOn) : passOn())
    if (!response.headers.has('Location')) return response
    return Object.defineProperties(new Response(), { type: { value: 'opaqueredirect' }, status: { value: 0 } })
  }
}
