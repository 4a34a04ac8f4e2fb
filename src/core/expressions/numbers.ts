// Numbers are fractions until they are stored, so that neither 0.1 + 0.2 nor 10 / 12 * 3 is ever off by a hair.
import Fraction from 'fraction.js'
import { EXPRESSION_LIMITS } from './syntax.ts'

/** A number or a text has grown past its limit, or a result has more digits than an answer can hold. */
export class ResultTooLong extends Error {}

/** So many digits always survive as a JSON number. */
const SAFE_DIGITS = 15
const TOO_LARGE = 10n ** BigInt(EXPRESSION_LIMITS.digits)

const powerOfTen = (exponent: number) =>
  exponent < 0 ? new Fraction(1n, 10n ** BigInt(-exponent)) : new Fraction(10n ** BigInt(exponent))

/** Digits with an optional point and exponent, as `String` writes a number. */
export function readDecimal(text: string): Fraction {
  const [digits = '', exponent = '0'] = text.split('e')
  const [whole = '', decimals = ''] = digits.split('.')
  return new Fraction(BigInt(whole + decimals)).mul(powerOfTen(Number(exponent) - decimals.length))
}

/** The decimal that was typed, and not the binary number nearest to it. */
export const fromNumber = (number: number) =>
  Number.isSafeInteger(number) ? new Fraction(BigInt(number)) : readDecimal(String(number))

export function withinDigits(number: Fraction): Fraction {
  if (number.n >= TOO_LARGE || number.d >= TOO_LARGE) throw new ResultTooLong()
  return number
}

/** Halves go away from zero. Negative `places` round to tens, hundreds and so on. */
export function roundToPlaces(number: Fraction, places: number): Fraction {
  if (Math.abs(places) > EXPRESSION_LIMITS.digits) throw new ResultTooLong()
  const scale = powerOfTen(places)
  const { s: sign, n: numerator, d: denominator } = number.mul(scale)
  return new Fraction(sign * ((2n * numerator + denominator) / (2n * denominator))).div(scale)
}

/**
 * The JSON number that is exactly this one. A quotient, whose decimals may never end, keeps 15 significant digits
 * instead, but all of its whole part.
 */
export function toNumber(number: Fraction, isQuotient: boolean): number {
  const { s: sign, n: numerator, d: denominator } = withinDigits(number)
  const places = 2 * EXPRESSION_LIMITS.digits
  const nearest =
    denominator === 1n
      ? Number(sign * numerator)
      : Number(`${(sign * numerator * 10n ** BigInt(places)) / denominator}e-${places}`)
  if (Math.abs(nearest) > Number.MAX_SAFE_INTEGER) throw new ResultTooLong()
  if (fromNumber(nearest).equals(number)) return nearest
  if (!isQuotient) throw new ResultTooLong()
  const exponent = Number(nearest.toExponential().split('e')[1])
  return toNumber(roundToPlaces(number, Math.max(0, SAFE_DIGITS - 1 - exponent)), false)
}
