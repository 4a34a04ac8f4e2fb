// Names a page's controls in a way that outlasts their elements, which a reload or a fresh render replaces.

export type Input = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

export const INPUTS = 'input, textarea, select'

/** What a control is and which question it is in, and its place among those that are alike. */
export type ControlKey = [signature: string, index: number]

/** What was left in a control before the app ran. */
export interface Edit {
  key: ControlKey
  /** Its text, its chosen option, or whether it is ticked. */
  value: string
  /** What the page came with. */
  initial: string
  /** The `data` of its last input event, by which a date's box tells a key from a paste. */
  data?: string | null
  files?: FileList | null
}

export const isTick = (control: Element): control is HTMLInputElement =>
  control.matches('[type=radio], [type=checkbox]')

export const valueOf = (input: Input): string => (isTick(input) ? String(input.checked) : input.value)

function signatureOf(control: HTMLElement): string {
  const { part, action, language } = control.dataset
  const question = control.closest('[data-field]')?.getAttribute('data-field')
  const own = isTick(control) ? control.value : control.getAttribute('href')
  return JSON.stringify([question, control.tagName, control.getAttribute('type'), part ?? action ?? language, own])
}

const controlsLike = (signature: string) =>
  [...document.querySelectorAll<HTMLElement>(`${INPUTS}, button, a, summary`)].filter(
    (control) => signatureOf(control) === signature,
  )

export function keyOf(control: HTMLElement): ControlKey {
  const signature = signatureOf(control)
  return [signature, controlsLike(signature).indexOf(control)]
}

export const findControl = <Control extends HTMLElement>([signature, index]: ControlKey) =>
  controlsLike(signature)[index] as Control | undefined
