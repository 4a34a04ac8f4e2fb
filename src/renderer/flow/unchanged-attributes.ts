import type { FocusEvent } from 'react'

const REWRITTEN = ['name', 'type'] as const

/**
 * React sets a box's `name` and `type` again on every key. Chromium then indexes all the controls of the form anew,
 * which on a very long page costs more than the rest of the key. So the box in focus ignores a value that it has.
 */
export function skipUnchangedAttributes({ target }: FocusEvent): void {
  if (!(target instanceof HTMLInputElement)) return
  for (const attribute of REWRITTEN) {
    const get = () => Reflect.get(HTMLInputElement.prototype, attribute, target)
    const set = (value: string) => value === get() || Reflect.set(HTMLInputElement.prototype, attribute, value, target)
    Object.defineProperty(target, attribute, { configurable: true, get, set })
  }
}
