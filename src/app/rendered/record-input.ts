import { findControl, INPUTS, isTick, keyOf, valueOf, type ControlKey, type Edit, type Input } from './controls.ts'

/** A click on a button or a link, or Enter in a box. */
export interface Press {
  control: HTMLElement
  key: ControlKey
}

export interface Recording {
  /** By the time of each control's last change. */
  edits: Map<Input, Edit>
  presses: Press[]
  /** Puts back edits from before a reload, unless their answers have changed since. */
  restore(edits: Edit[]): void
  /** Ends the recording, but not in the middle of a word that a keyboard is composing, which a new value would garble. */
  stop(then: () => void): void
}

function initialValueOf(input: Input): string {
  if (input instanceof HTMLSelectElement) return input.querySelector<HTMLOptionElement>('[selected]')?.value ?? ''
  return isTick(input) ? String(input.defaultChecked) : input.defaultValue
}

/** Notes what is typed, ticked and pressed on a page that has no app behind it yet. */
export function recordInput(onEdit: () => void): Recording {
  const edits = new Map<Input, Edit>()
  const presses: Press[] = []
  const listening = new AbortController()
  let isComposing = false
  let whenComposed: (() => void) | undefined
  const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
    addEventListener(type, listener, { capture: true, signal: listening.signal })

  function noteEdit(input: Input, data?: string | null): void {
    const key = edits.get(input)?.key ?? keyOf(input)
    // The radio that was picked before hears nothing of being unpicked.
    for (const other of edits.keys())
      if (other === input || (input.type === 'radio' && other.name === input.name)) edits.delete(other)
    const { files } = input as HTMLInputElement
    edits.set(input, { key, value: valueOf(input), initial: initialValueOf(input), data, files })
    onEdit()
  }

  function notePress(control: HTMLElement): void {
    presses.push({ control, key: keyOf(control) })
    control.setAttribute('data-pressed', '')
  }

  /** The browser can follow a link by itself, unless the app has something to do first. */
  function isPlainLink(control: HTMLElement, { ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
    if (!(control instanceof HTMLAnchorElement)) return false
    const isElsewhere = ctrlKey || metaKey || shiftKey || control.target !== '' || control.origin !== location.origin
    const hasWork = edits.size + presses.length > 0 || control.dataset.action === 'change'
    return isElsewhere || control.hash !== '' || !hasWork
  }

  on('input', (event) => {
    const target = event.target as Input
    if (target.matches(INPUTS)) noteEdit(target, event.data)
  })
  on('click', (event) => {
    const control = (event.target as Element).closest<HTMLElement>('button, a')
    if (!control || isPlainLink(control, event)) return
    event.preventDefault()
    const isSecondTap = event.detail > 1 && presses.at(-1)?.control === control
    if (!isSecondTap) notePress(control)
  })
  on('keydown', (event) => {
    const { key, target } = event
    if (key !== 'Enter' || !(target instanceof HTMLInputElement) || target.type === 'file') return
    event.preventDefault()
    // Safari sends the Enter that accepts a composed word after the composition, with key code 229.
    if (!event.isComposing && event.keyCode !== 229) notePress(target)
  })
  on('submit', (event) => event.preventDefault())
  on('compositionstart', () => (isComposing = true))
  for (const type of ['compositionend', 'focusout'] as const) {
    on(type, () => {
      isComposing = false
      // The word's last input event may still follow.
      if (whenComposed) setTimeout(stop, 0, whenComposed)
    })
  }

  function stop(then: () => void): void {
    whenComposed = then
    if (isComposing || listening.signal.aborted) return
    listening.abort()
    for (const { control } of presses) control.removeAttribute('data-pressed')
    then()
  }

  function restore(stored: Edit[]): void {
    for (const { key, value, initial } of stored) {
      const input = findControl<Input>(key)
      if (!input || edits.has(input) || initialValueOf(input) !== initial) continue
      if (isTick(input)) input.checked = value === 'true'
      else input.value = value
      noteEdit(input)
    }
  }

  return { edits, presses, restore, stop }
}
