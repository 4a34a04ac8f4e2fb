// The office's page on happy-dom, talking to the real server. A test file imports this first.
import '../../app/test-support/dom.ts'
import { fireEvent } from '@testing-library/react'
import { onTestFinished, vi } from 'vitest'
import { browserEnvironment } from '../../app/environment/browser-environment.ts'
import { JsonStorage } from '../../app/environment/json-storage.ts'
import { memoryStorage } from '../../app/environment/static-environment.ts'
import { importServedModule } from '../../app/test-support/import-served-module.ts'
import { mountOffice } from '../mount.tsx'

const textOf = (element) => element.textContent.replace(/[\u2066-\u2069]/g, '').trim()

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })

export const find = (selector) =>
  until(() => {
    const found = document.querySelector(selector)
    if (!found) throw new Error(`There is no ${selector}. The page says: ${textOf(document.body)}`)
    return found
  })
export const text = async (selector) => textOf(await find(selector))
export const texts = (selector) => [...document.querySelectorAll(selector)].map(textOf)
export const click = async (selector) => fireEvent.click(await find(selector))
export const fill = async (selector, value) => fireEvent.change(await find(selector), { target: { value } })
export const press = (key, init = {}) => fireEvent.keyDown(document.activeElement, { key, ...init })

/** Presses a shortcut once the page offers it. */
export async function shortcut(key, init = {}) {
  await find(`[aria-keyshortcuts="${key}"]`)
  press(key.toLowerCase(), init)
}

/** A tab with the cookies of `browser`. Replace its `fetch` to come between the page and the server. */
export async function openOffice(browser, address) {
  const [session, local] = [memoryStorage(), memoryStorage()]
  const container = document.body.appendChild(document.createElement('div'))
  let root
  const tab = {
    /** Of the pages that it left for. */
    loaded: [],
    storedKeys: () => new JsonStorage(() => session).keys(),
    fetch: (url, init?) => browser.fetch(url, init),
    async goto(to) {
      root?.unmount()
      history.replaceState(null, '', to)
      root = await mountOffice(container, {
        ...browserEnvironment(window),
        languages: ['en'],
        locks: undefined,
        openChannel: () => undefined,
        loadPage: (url) => tab.loaded.push(url),
        fetch: (url, init) => tab.fetch(url, init),
        importModule: async (url) => importServedModule(await tab.fetch(url)),
        sessionStorage: new JsonStorage(() => session),
        localStorage: new JsonStorage(() => local),
      })
    },
    reload: () => tab.goto(location.href),
  }
  onTestFinished(() => {
    root.unmount()
    container.remove()
  })
  await tab.goto(address)
  return tab
}
