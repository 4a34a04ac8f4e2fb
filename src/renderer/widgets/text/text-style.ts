import type { InputHTMLAttributes } from 'react'
import { tightest, uiOption, type Question, type QuestionSpec } from '../../../core/runtime.ts'
import { isAboutCitizen } from './autofill.ts'

export interface TextStyle {
  inputMode?: InputHTMLAttributes<unknown>['inputMode']
  autoComplete?: string
  /** Phone numbers, addresses and codes read left to right in every language. */
  isLeftToRight: boolean
  width?: 'short' | 'medium'
  isMultiline?: boolean
}

/** The `maxLength` from which plain text gets a textarea. */
export const MULTILINE_FROM = 400

const ONLY_DIGITS = /^\^(\d|\[(\d(-\d)?)+\]|\\d|\{[\d,]+\}|[+*?])+\$$/

/** A keypad only where it has every key that a valid answer may need. Those of iOS have no minus sign. */
function numberKeyboard(spec: QuestionSpec): TextStyle['inputMode'] {
  const isWhole = spec.types?.includes('number') === false
  const rulesOutNegatives = spec.nodes.some(({ assertions }) => {
    const [minimum, above] = [Number(assertions.minimum), Number(assertions.exclusiveMinimum)]
    return isWhole ? minimum > -1 || above >= -1 : minimum >= 0 || above >= 0
  })
  if (!rulesOutNegatives) return 'text'
  return isWhole ? 'numeric' : 'decimal'
}

/** Where the device writes 1,5 its keypad has a comma in place of the point, and the whole keyboard is needed. */
export const keyboardOnDevice = (wanted: TextStyle['inputMode']) =>
  wanted === 'decimal' && (1.5).toLocaleString().includes(',') ? 'text' : wanted

/** Which keyboard, direction and size suit a question that is typed in. */
export function textStyleOf({ kind, spec, ui, name, pointer }: Question): TextStyle {
  const hinted = [uiOption(ui, 'widget'), uiOption(ui, 'inputType'), spec.format, spec.input].join()
  const pattern = spec.nodes.map((node) => node.assertions.pattern).findLast(Boolean)
  const longest = tightest(spec, 'maxLength') ?? Infinity
  if (kind === 'time') return { isLeftToRight: false, width: 'short' }
  if (kind === 'number') return { inputMode: numberKeyboard(spec), isLeftToRight: true, width: 'short' }
  if (spec.input === 'iban') return { isLeftToRight: true }
  const own = (purpose: string) => (isAboutCitizen(pointer) ? purpose : 'off')
  if (/email/.test(hinted)) return { inputMode: 'email', autoComplete: own('email'), isLeftToRight: true }
  if (/\bur[il]\b/.test(hinted)) return { inputMode: 'url', isLeftToRight: true }
  if (/\btel\b|phone/.test(hinted) || /(phone|mobile)_?(number|no)?$/i.test(name)) {
    return { inputMode: 'tel', autoComplete: own('tel'), isLeftToRight: true, width: 'medium' }
  }
  if (ONLY_DIGITS.test(String(pattern))) return { inputMode: 'numeric', isLeftToRight: true, width: 'medium' }
  const isLong = spec.maxWords ? uiOption(ui, 'widget') === undefined : longest >= MULTILINE_FROM && longest < Infinity
  const isMultiline = /textarea/.test(hinted) || (isLong && !pattern && !spec.format)
  return { isLeftToRight: /uuid|ipv|hostname/.test(hinted), width: longest <= 20 ? 'medium' : undefined, isMultiline }
}
