import { createContext, useContext } from 'react'
import type { FieldView } from '../state/field-view.ts'

/** How the frame names a question. */
export type LabelStyle =
  /** A `<label>` for its one control, which has the question's id. */
  | 'label'
  /** A `<legend>` over several controls, of which the first has the question's id. */
  | 'legend'
  /** A `<legend>`, in a `<fieldset>` that has the question's id itself. */
  | 'group'
  /** A paragraph, where there is no control. */
  | 'text'
  /** Not at all, since the widget does. */
  | 'own'

/** What our templates, fields and widgets know of their question beyond RJSF's own props. */
export interface FieldState extends FieldView {
  /** The ids of its hints and error, for `aria-describedby`. */
  describedBy: string | undefined
  /** Help that the question's rules give, beside the author's. */
  ruleHint: string
  labelStyle: LabelStyle
}

export const FieldContext = createContext<FieldState | undefined>(undefined)

export function useField(): FieldState {
  const field = useContext(FieldContext)
  if (!field) throw new Error('This can only be drawn inside a question')
  return field
}
