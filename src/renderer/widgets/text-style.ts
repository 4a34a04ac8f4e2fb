import type { InputHTMLAttributes } from 'react'
import type { Question } from '../../core/questions/question.ts'
import { tightest } from '../../core/questions/spec.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'

export interface TextStyle {
  inputMode?: InputHTMLAttributes<unknown>['inputMode']
  autoComplete?: string
  /** Phone numbers, addresses and codes read left to right in every language. */
  isLeftToRight: boolean
  width?: 'short' | 'medium'
  isMultiline?: boolean
}

const ONLY_DIGITS = /^\^(\d|\[[\d-]+\]|\\d|\{[\d,]+\}|[+*?])+\$$/

/** Which keyboard, direction and size suit a question that is typed in. */
export function textStyleOf({ kind, spec, ui, name }: Question): TextStyle {
  const hinted = [uiOption(ui, 'widget'), uiOption(ui, 'inputType'), spec.format].join()
  const pattern = spec.rules.map((rule) => rule.assertions.pattern).findLast(Boolean)
  const longest = tightest(spec, 'maxLength') ?? Infinity
  if (kind === 'time') return { isLeftToRight: false, width: 'short' }
  if (kind === 'number') {
    // The number pads of iOS have no minus sign.
    const mayBeNegative = (tightest(spec, 'minimum') ?? 0) < 0
    return {
      inputMode: mayBeNegative ? 'text' : spec.types?.includes('number') === false ? 'numeric' : 'decimal',
      isLeftToRight: true,
      width: 'short',
    }
  }
  if (/email/.test(hinted)) return { inputMode: 'email', autoComplete: 'email', isLeftToRight: true }
  if (/\bur[il]\b/.test(hinted)) return { inputMode: 'url', isLeftToRight: true }
  if (/\btel\b|phone/.test(hinted) || /(phone|mobile)_?(number|no)?$/i.test(name)) {
    return { inputMode: 'tel', autoComplete: 'tel', isLeftToRight: true, width: 'medium' }
  }
  if (ONLY_DIGITS.test(String(pattern))) return { inputMode: 'numeric', isLeftToRight: true, width: 'medium' }
  const isMultiline = /textarea/.test(hinted) || (longest >= 400 && longest < Infinity && !pattern && !spec.format)
  return { isLeftToRight: /uuid|ipv|hostname/.test(hinted), width: longest <= 20 ? 'medium' : undefined, isMultiline }
}
