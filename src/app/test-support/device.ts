import { getResponse } from 'msw'
import { memoryStorage } from '../environment/static-environment.ts'

export const ORIGIN = 'http://127.0.0.1'

/** What the tabs of one browser share: cookies, `localStorage`, channels and the connection. */
export class Device {
  cookies = new Map()
  localStorage = memoryStorage()
  channels = new Set()
  tabs = []
  /** Resolves when the Web Lock, of which the app uses one, is free. */
  lock = Promise.resolve()
  isOnline = true
  allowsStorage = true
  languages = ['en-GB']
  #handlers

  constructor(handlers) {
    this.#handlers = handlers
  }

  /** Resolves to undefined where no handler has the address, which a host answers with the app's page. */
  async send(request) {
    if (!this.isOnline) throw new TypeError('Failed to fetch')
    request.headers.set('Cookie', [...this.cookies].map((pair) => pair.join('=')).join('; '))
    const response = await getResponse(this.#handlers, request)
    if (response?.type === 'error') throw new TypeError('Failed to fetch')
    const [, name, value] = /^(\w+)=([^;]*)/.exec(response?.headers.get('Set-Cookie') ?? '') ?? []
    if (name) this.cookies.set(name, value)
    return response
  }

  /** As a navigation does, follows redirects. */
  async follow(address, init?) {
    const response = await this.send(new Request(address, init))
    const next = response?.headers.get('Location')
    return next ? this.follow(new URL(next, address).href) : { url: String(address), response }
  }

  /** Signs in to the mocks without drawing a page. */
  async startSession(name) {
    await this.follow(`${ORIGIN}/auth/login`, { method: 'POST', body: new URLSearchParams({ name }) })
  }

  setOnline(isOnline) {
    this.isOnline = isOnline
    const type = isOnline ? 'online' : 'offline'
    for (const tab of this.tabs) tab.dispatch(type)
    // TanStack Query listens to the global window.
    dispatchEvent(new Event(type))
  }
}
