import { finishLayout } from './deferred-layout.ts'

/** Brings a question into view with its label, and puts the focus in the control that most needs it. */
export function focusQuestion(id: string): void {
  const question = document.getElementById(`${id}-question`)
  if (!question) return
  finishLayout()
  const own = document.getElementById(id)
  const isControl = own?.matches('input:enabled, select:enabled, textarea, [tabindex]')
  const within = (selector: string) => question.querySelector<HTMLElement>(selector)
  const control = isControl
    ? (within('[aria-invalid]') ?? (own?.matches('[type=radio]') ? within(`[name="${id}"]:checked`) : null) ?? own)
    : within('input:enabled, select:enabled, textarea, button')
  if (!control) question.tabIndex = -1
  question.scrollIntoView({ block: 'nearest' })
  ;(control ?? question).focus()
}
