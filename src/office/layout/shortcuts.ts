// A shortcut presses the control that names it in `aria-keyshortcuts`, so it can do only what the page offers.
import { createContext, useContext, useEffect, useState } from 'react'
import { useEnvironment } from '../../app/backend.ts'

export const SHORTCUTS = {
  next: 'J',
  previous: 'K',
  list: 'U',
  search: '/',
  in_review: 'S',
  approved: 'A',
  returned: 'R',
  rejected: 'X',
  message: 'M',
} as const

const STORAGE_KEY = 'office-shortcuts'
const TAKES_TEXT = 'textarea, select, input:not([type="checkbox"], [type="radio"])'

export const ShortcutsContext = createContext(false)

/** Gives the props for the control that a shortcut presses. */
export function useShortcuts() {
  const isOn = useContext(ShortcutsContext)
  return (name: keyof typeof SHORTCUTS) => (isOn ? { 'aria-keyshortcuts': SHORTCUTS[name] } : {})
}

/** A Kurdish or Arabic layout types another letter, and there the key goes by its place on the keyboard. */
function keyOf({ key, code }: KeyboardEvent): string | undefined {
  if (/^[a-z/]$/i.test(key)) return key.toUpperCase()
  return code === 'Slash' ? '/' : /^Key([A-Z])$/.exec(code)?.[1]
}

function focusRow(step: 1 | -1): boolean {
  const rows = [...document.querySelectorAll<HTMLElement>('[data-row]')]
  const current = rows.findIndex((row) => row.closest('tr')?.contains(document.activeElement))
  rows[current < 0 ? 0 : current + step]?.focus()
  return rows.length > 0
}

function onKeyDown(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches(TAKES_TEXT)
  const key = isTyping || event.ctrlKey || event.metaKey || event.altKey ? undefined : keyOf(event)
  if (!key) return
  const isMove = key === SHORTCUTS.next || key === SHORTCUTS.previous
  if (isMove && focusRow(key === SHORTCUTS.next ? 1 : -1)) return event.preventDefault()
  const control = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`)
  // A key that is held down must not open one submission after another, each of which is recorded.
  if (!control || event.repeat) return
  event.preventDefault()
  if (control.matches(TAKES_TEXT)) control.focus()
  else control.click()
}

/** They can be switched off, since speech input types letters too (WCAG 2.1.4). */
export function useShortcutSetting(): [boolean, (isOn: boolean) => void] {
  const { localStorage } = useEnvironment()
  const [isOn, setOn] = useState(() => localStorage.read(STORAGE_KEY) !== false)
  useEffect(() => {
    if (!isOn) return
    document.addEventListener('keydown', onKeyDown)
    return () => document.removeEventListener('keydown', onKeyDown)
  }, [isOn])
  function switchTo(wanted: boolean) {
    localStorage.write(STORAGE_KEY, wanted)
    setOn(wanted)
  }
  return [isOn, switchTo]
}
