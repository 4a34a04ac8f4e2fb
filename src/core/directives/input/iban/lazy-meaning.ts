import { countrySpecs, isValidIBAN } from 'ibantools'
import { cleanText, latinDigits, plainPunctuation } from '../../../text/clean-text.ts'
import type { AnswerHooks, AnswerIssue } from '../../meaning.ts'

const EXAMPLE = 'IQ98 NBIQ 8501 2345 6789 012'

/** Compact and in capitals, without the word that a bank's letter puts before it. */
export function readIban(typed: string): { value: string } | { issue: AnswerIssue } {
  const value = latinDigits(plainPunctuation(cleanText(typed)))
    .replace(/[\p{Cf}\s.-]/gu, '')
    .replace(/[a-z]+/g, (letters) => letters.toUpperCase())
    .replace(/^IBAN:?/, '')
  if (isValidIBAN(value)) return { value }
  const country = value.slice(0, 2)
  const length = /^[A-Z]{2}[A-Z\d]*$/.test(value) ? countrySpecs[country]?.chars : undefined
  const code = 'iban'
  if (!length) return { issue: { code, key: 'inputs:iban', params: { example: EXAMPLE } } }
  if (length === value.length) return { issue: { code, key: 'inputs:iban.mistyped' } }
  return { issue: { code, key: 'inputs:iban.length', params: { country, length, typed: value.length } } }
}

export const meaning: AnswerHooks = {
  parse: (typed, { input, kind }) =>
    input === 'iban' && kind === 'text' && typeof typed === 'string' ? readIban(typed) : undefined,
  display: (value, { input }) =>
    input === 'iban' && isValidIBAN(value) ? value.replace(/.{4}(?!$)/g, '$& ') : undefined,
}
