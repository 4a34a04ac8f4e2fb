import type { WidgetProps } from '@rjsf/utils'
import type { ComponentType } from 'react'
import type { Choice, Question } from '../../core/runtime.ts'
import type { LabelStyle } from '../fields/field-context.ts'
import type { FormMessageContext } from '../language/wording.ts'
import type { FieldView } from '../state/field-view.ts'
import type { FormStore } from '../state/form-store.ts'

/** One answer on the review page or the receipt. A question that takes several has one of these for each. */
export interface AnswerProps {
  question: Question
  value: unknown
  messageContext: FormMessageContext
  fileName(id: string): string | undefined
}

/** Every citizen downloads this, so keep it small. `component` and `Answer` may each be a `lazyPart`. */
export interface WidgetDefinition {
  /** Its name in RJSF's registry. A host's widget of that name takes its place. */
  name: `Daxwaz${string}`
  /** `choices` are those on offer just now. */
  appliesTo(question: Question, choices: Choice[] | undefined): boolean
  /** Of those that apply, the highest draws the question. It is 0 for the usual widget of a kind. */
  priority?: number
  component: ComponentType<WidgetProps>
  /** `label` unless given. */
  labelStyle?: LabelStyle
  /** What the question's rules have to say, below the author's hint. */
  hint?(view: FieldView, messageContext: FormMessageContext, store: FormStore): string
  /** How an answer reads, where it is not one of the choices. Without it, as plain text. */
  Answer?: ComponentType<AnswerProps>
  /** The widgets of RJSF that could ask the same, best first. A host that overrides one of them replaces this. */
  stockNames?(question: Question): string[]
}
