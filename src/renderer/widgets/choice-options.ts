import type { WidgetProps } from '@rjsf/utils'
import { sameJson, type Labels, type Question } from '../../core/runtime.ts'

export interface ChoiceOption {
  value: unknown
  label: string
  labels: Labels
  hints?: Labels
  /** The citizen's own text, from another answer. */
  isVerbatim: boolean
  /** For the control's `value` attribute, by which tests pick a choice in any language. */
  attribute: string
  isChosen: boolean
}

export function choiceOptions({ options }: WidgetProps, { kind, value: answer }: Question): ChoiceOption[] {
  const chosen = kind === 'choices' ? [answer].flat() : [answer]
  return ((options.enumOptions ?? []) as ChoiceOption[]).map((option) => ({
    ...option,
    attribute: typeof option.value === 'string' ? option.value : JSON.stringify(option.value),
    isChosen: chosen.some((value) => sameJson(value, option.value)),
  }))
}
