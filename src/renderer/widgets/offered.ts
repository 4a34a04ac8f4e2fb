import type { WidgetProps } from '@rjsf/utils'
import { sameJson } from '../../core/json.ts'
import type { Labels } from '../../core/labels.ts'
import type { Question } from '../../core/questions/question.ts'

export interface Offered {
  value: unknown
  label: string
  labels: Labels
  /** For the control's `value` attribute, by which tests pick a choice in any language. */
  attribute: string
  isChosen: boolean
}

export function offeredBy({ options }: WidgetProps, { kind, value: answer }: Question): Offered[] {
  const chosen = kind === 'choices' ? [answer].flat() : [answer]
  return ((options.enumOptions ?? []) as Offered[]).map((option) => ({
    ...option,
    attribute: typeof option.value === 'string' ? option.value : JSON.stringify(option.value),
    isChosen: chosen.some((value) => sameJson(value, option.value)),
  }))
}
