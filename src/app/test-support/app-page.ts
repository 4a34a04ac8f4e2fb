import { fireEvent, within } from '@testing-library/react'
import { vi } from 'vitest'
import { settle, wait } from './clock.ts'
import { fakeXmlHttpRequest } from './fake-window.ts'
import { Tab } from './tab.ts'

/** Covers the one retry that a failed request gets. */
const LOAD_MS = 1000

const textOf = (element) => element?.textContent.replace(/[\u200e\u200f\u2066-\u2069]/g, '').trim()
const entriesOf = (area) => Array.from({ length: area.length }, (_, at) => [area.key(at), area.getItem(area.key(at))])

/** What a citizen sees and does in a tab. Every action waits for its outcome, so assertions need not. */
export class AppPage extends Tab {
  /** The `data-page` of what is shown. */
  get name() {
    return this.find('[data-page]')?.dataset.page
  }
  get address() {
    const { pathname, search } = new URL(this.entry.url)
    return pathname + search
  }
  get draftStatus() {
    return this.find('[data-draft]')?.dataset.draft
  }
  get errors() {
    return Object.fromEntries(this.findAll('[data-error]').map((link) => [link.dataset.error, textOf(link)]))
  }
  /** Those of the review page or the receipt. */
  get answers() {
    const rows = this.findAll('[data-answer]')
    return Object.fromEntries(rows.map((row) => [row.dataset.answer, textOf(row.querySelector('dd'))]))
  }
  /** All that the next person at this device could read. */
  get stored() {
    return JSON.stringify([entriesOf(this.sessionStorage), entriesOf(this.device.localStorage), this.entry.state])
  }

  find = (selector) => this.container.querySelector(selector)
  findAll = (selector) => [...this.container.querySelectorAll(selector)]
  text = (selector = 'main') => textOf(this.find(selector))
  notice = (name) => this.text(`[data-notice="${name}"]`)
  input = (pointer) => this.find(`[data-field="${pointer}"] input`)

  async goto(address, options?) {
    void this.load(address, options)
    await this.#show()
    return this
  }
  reload = () => this.goto(this.entry.url, { replace: true, state: this.entry.state })
  back = () => this.#show(this.traverse(-1))
  forward = () => this.#show(this.traverse(1))

  async click(target) {
    const element = typeof target === 'string' ? this.find(target) : target
    if (!element) throw new Error(`There is no ${target}. The page says: ${textOf(this.container)}`)
    this.#bringToFront()
    fireEvent.click(element)
    await settle()
  }
  press = (action) => this.click(`[data-action="${action}"]`)
  followLink = (text) => this.click(within(this.container).getAllByText(text)[0].closest('a'))

  /** Takes text or an array of files, by the name of a top-level question. */
  async fill(answers) {
    this.#bringToFront()
    for (const [name, value] of Object.entries(answers)) {
      const input = this.input(`/${name}`)
      if (!input) throw new Error(`There is no question ${name}. The page says: ${textOf(this.container)}`)
      fireEvent.change(input, { target: Array.isArray(value) ? { files: value } : { value } })
    }
    await settle()
  }

  /** Goes on to the review page, if no error is in the way, and presses Send. */
  async send() {
    while (this.find('[data-action="continue"]')) {
      const before = this.name
      await this.press('continue')
      if (this.name === before) return
    }
    await this.press('send')
  }

  /** Presses Sign in and, if the provider asks, answers its form. */
  async signIn(name, fields = {}) {
    await this.press('sign-in')
    const form = this.name ? undefined : this.find('form')
    if (!form) return this.#show()
    const body = new URLSearchParams({ name, ...fields })
    if (form.method === 'post') await this.goto(this.entry.url, { request: { method: 'POST', body } })
    else await this.goto(`${form.getAttribute('action')}?${body}`)
  }

  async signOut() {
    await this.press('sign-out')
    await this.#show()
  }

  /** Makes the requests that match fail, as they do with no connection. */
  cut = (pattern, times?) => this.intercept(pattern, () => Promise.reject(new TypeError('Failed to fetch')), times)
  answerWith = (pattern, body, init?, times?) => this.intercept(pattern, () => new Response(body, init), times)
  /** Lets the next request that matches arrive, and loses its reply. */
  loseReply = (pattern) =>
    this.intercept(pattern, (passOn) => passOn().then(() => Promise.reject(new TypeError('Failed to fetch'))), 1)

  /** Holds the requests that match until the function that this returns is called. */
  hold(pattern) {
    let release
    const released = new Promise((resolve) => (release = resolve))
    this.intercept(pattern, (passOn) => released.then(passOn))
    return () => settle(release())
  }

  async #show() {
    await wait(LOAD_MS)
    this.#bringToFront()
  }

  /** All tabs share one document, where ids would clash, so it holds only the tab that is in use. */
  #bringToFront() {
    if (!this.container.isConnected) document.body.replaceChildren(this.container)
    vi.stubGlobal('XMLHttpRequest', fakeXmlHttpRequest(this))
  }
}
