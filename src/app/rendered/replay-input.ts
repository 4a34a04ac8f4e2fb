// Hands the app what was done before it ran, as the events that it would have had. So every widget reads its own controls.
import { flushSync } from 'react-dom'
import { findControl, isTick, keyOf, valueOf, type Edit, type Input } from './controls.ts'
import type { Press } from './record-input.ts'

const fire = (control: Element, event: Event) => flushSync(() => control.dispatchEvent(event))
const click = (control?: HTMLElement | null) => flushSync(() => control?.click())

function replayEdit(input: Input, { value, data, files }: Edit, keepsFocus: boolean): void {
  if (isTick(input)) {
    if (valueOf(input) !== value) click(input)
  } else if (files || input instanceof HTMLSelectElement) {
    Object.assign(input, files ? { files } : { value })
    fire(input, new Event('change', { bubbles: true }))
  } else {
    // React reports only a value that differs from the last one set on the element, and cannot see the prototype's setter.
    input.value = `${value} `
    Reflect.set(Object.getPrototypeOf(input) as object, 'value', value, input)
    fire(input, new InputEvent('input', { bubbles: true, data }))
  }
  if (!keepsFocus) fire(input, new FocusEvent('focusout', { bubbles: true }))
}

/** Returns the edits whose control is not on the page. `focused` is the key of the control that is still being typed in. */
export function replayEdits(edits: Edit[], focused?: Edit['key']): Edit[] {
  return edits.filter((edit) => {
    const input = findControl<Input>(edit.key)
    if (input) replayEdit(input, edit, String(edit.key) === String(focused))
    return !input
  })
}

/** React takes over a ticked box as it is, and would then not hear it being ticked. */
export function untick(edited: Iterable<Input>): void {
  for (const input of edited) {
    if (!isTick(input)) continue
    for (const tick of input.name ? document.getElementsByName(input.name) : [input])
      if (isTick(tick)) tick.checked = tick.defaultChecked
  }
}

/** A press whose control an earlier one has taken away, by removing its row or leaving the page, does nothing. */
export function replayPresses(presses: Press[]): void {
  for (const control of presses.map(({ control, key }) => (control.isConnected ? control : findControl(key)))) {
    if (!control?.isConnected) continue
    if (!(control instanceof HTMLInputElement)) click(control)
    else if (fire(control, new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true })))
      click(control.form?.querySelector<HTMLElement>('[type=submit]'))
  }
}

/** Notes where the focus and the caret are. `restore` puts them back, in the same control or the one that replaced it. */
export function saveFocus() {
  const focused = document.activeElement as HTMLInputElement
  const { selectionStart, selectionEnd, selectionDirection, scrollTop } = focused
  const key = keyOf(focused)
  function restore(): void {
    const control = focused.isConnected ? focused : findControl<HTMLInputElement>(key)
    control?.focus({ preventScroll: true })
    if (!control || typeof selectionStart !== 'number') return
    control.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined)
    control.scrollTop = scrollTop
  }
  return { focused, key, restore }
}
