import { act, cleanup, fireEvent, render, screen, within } from '@testing-library/react'
import { onTestFinished, vi } from 'vitest'
import { disableTranslationGuard } from '../../renderer/test-support/show-form.tsx'
import { Studio } from '../studio.tsx'
import { STARTER } from '../workspace/examples.ts'
import { browserStorage } from '../workspace/file-storage.ts'
import { Workspace } from '../workspace/workspace.ts'

export const wait = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
export const setValue = (element, value) => fireEvent.input(element, { target: { value } })
export const sheet = (language) => screen.getByRole('region', { name: `The form in ${language}` })
export const openTab = (name) => fireEvent.click(screen.getByRole('tab', { name: new RegExp(`^${name}`) }))

export function select(label, text) {
  const list = screen.getByLabelText(label)
  const { value } = [...list.options].find((option) => [option.value, option.textContent].includes(text))
  fireEvent.change(list, { target: { value } })
}

export function inspected(name) {
  openTab(name)
  return JSON.parse(screen.getByRole('tabpanel', { name: new RegExp(`^${name}`) }).textContent)
}

export const findings = () =>
  within(screen.getByRole('list', { name: 'Problems' }))
    .getAllByRole('listitem')
    .map((item) => item.textContent)

/** Draws the studio in English unless told otherwise, on fake timers, in a file that starts with `@vitest-environment happy-dom`. */
export function showStudio(storage = browserStorage(), corrections = {}, language = 'en') {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  disableTranslationGuard()
  history.replaceState(null, '', `?lang=${language}`)
  let workspace
  function open() {
    workspace = new Workspace(storage, STARTER)
    render(<Studio workspace={workspace} storage={storage} corrections={corrections} />)
  }
  function close() {
    act(workspace.settle)
    cleanup()
    workspace.view.destroy()
  }
  open()
  onTestFinished(() => {
    close()
    vi.useRealTimers()
    Object.assign(document.documentElement, { lang: '', dir: '' })
    sessionStorage.clear()
    localStorage.clear()
  })
  return {
    text: () => workspace.text,
    reload() {
      close()
      open()
    },
    /** Replaces the editor's text, and lets the pause pass after which the preview follows. */
    async paste(schema) {
      const insert = typeof schema === 'string' ? schema : JSON.stringify(schema, null, 2)
      act(() => workspace.view.dispatch({ changes: { from: 0, to: workspace.text.length, insert } }))
      await wait(1000)
    },
  }
}
