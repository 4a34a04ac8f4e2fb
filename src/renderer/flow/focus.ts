import { ID_SEPARATOR } from '../state/question-id.ts'
import { finishLayout } from './deferred-layout.ts'

/** A question inside a host's own field may have no frame, and is then found in that of its group. */
function nearestFrame(id: string): HTMLElement | null {
  const frame = document.getElementById(`${id}-question`)
  const parentEnd = id.lastIndexOf(ID_SEPARATOR)
  return frame ?? (parentEnd < 0 ? null : nearestFrame(id.slice(0, parentEnd)))
}

/** Brings a question into view with its label, and puts the focus in the control that most needs it. */
export function focusQuestion(id: string): void {
  const question = nearestFrame(id)
  if (!question) return
  finishLayout()
  const own = document.getElementById(id)
  const isControl = own?.matches('input:not(:disabled), select:not(:disabled), textarea, [tabindex]')
  const within = (selector: string) => question.querySelector<HTMLElement>(selector)
  const control = isControl
    ? (within('[aria-invalid]') ?? (own?.matches('[type=radio]') ? within(`[name="${id}"]:checked`) : null) ?? own)
    : within('input:not(:disabled), select:not(:disabled), textarea, button')
  if (!control) question.tabIndex = -1
  question.scrollIntoView({ block: 'nearest' })
  ;(control ?? question).focus()
}
