import { createContext, useContext } from 'react'
import type { View } from '../session/view.ts'

/** What our templates, fields and widgets know of their question beyond RJSF's own props. */
export interface Asked extends View {
  /** The ids of its hints and error, for `aria-describedby`. */
  describedBy: string | undefined
  /** Help that the question's rules give, beside the author's. */
  guidance: string
  /** Whether it has several controls, and so a legend rather than a label. */
  isFieldset: boolean
}

export const QuestionContext = createContext<Asked | undefined>(undefined)

export function useAsked(): Asked {
  const asked = useContext(QuestionContext)
  if (!asked) throw new Error('This can only be drawn inside a question')
  return asked
}
