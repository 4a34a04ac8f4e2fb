import { cleanText, latinDigits } from './clean-text.ts'

export type NumberError = 'number' | 'whole' | 'grouping' | 'wholeWithPoint' | 'tooLarge'
export type NumberReading = { value: number } | { error: NumberError }

const PLAIN = /^\d{1,15}$/
const GROUPED = /^[1-9]\d{0,2}(,\d{3})+$/

/** Reads a number as people type it, and refuses what could mean two things or would not be kept exactly. */
export function readNumber(typed: string, wholeOnly: boolean): NumberReading {
  const latin = latinDigits(typed)
  if (PLAIN.test(latin)) return { value: Number(latin) }
  const text = latinDigits(cleanText(typed))
    .replace(/٫/g, '.')
    .replace(/[٬،\s]/g, ',')
    .replace(/^[−–]/, '-')
  const [, sign = '', whole = '', fraction] = /^([+-]?)([\d,]*)(?:\.(\d*))?$/.exec(text) ?? []
  if (!/\d/.test(whole + (fraction ?? ''))) {
    return { error: wholeOnly ? (/^\d+(\.\d{3})+$/.test(text) ? 'wholeWithPoint' : 'whole') : 'number' }
  }
  if (whole.includes(',') && !GROUPED.test(whole)) return { error: 'grouping' }
  // 25.000 is twenty-five to some and twenty-five thousand to others.
  if (wholeOnly && fraction?.length === 3) return { error: 'wholeWithPoint' }
  if (wholeOnly && /[1-9]/.test(fraction ?? '')) return { error: 'whole' }

  const digits = whole.replace(/,/g, '')
  const value = Number(`${sign}${digits}.${fraction ?? ''}`)
  const isExact = significant(digits + (fraction ?? '')) === significant(value.toExponential().replace(/e.*/, ''))
  return isExact && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? { value: value || 0 } : { error: 'tooLarge' }
}

function significant(text: string): string {
  const digits = text.replace(/\D/g, '').replace(/^0+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}
