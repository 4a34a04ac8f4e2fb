import { sameJson } from '../json.ts'
import { compilePattern } from '../schema/assertions.ts'
import { FORMATS } from './formats.ts'
import type { Piece } from './validator.ts'

/** A finite number as whole digits and a power of ten. */
function decimal(value: number): [bigint, number] {
  const [mantissa = '', exponent] = value.toExponential().split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}

/** Exact in decimal: dividing floats would refuse 2000000.13 as a multiple of 0.01. */
export function isMultipleOf(value: number, step: number): boolean {
  if (!Number.isFinite(value)) return false
  const [a, b] = [decimal(value), decimal(step)]
  const scaled = ([digits, power]: [bigint, number]) => digits * 10n ** BigInt(power - Math.min(a[1], b[1]))
  return scaled(a) % scaled(b) === 0n
}

/** What a precompiled validator is handed, since it can import nothing. */
export const RUNTIME = {
  formats: FORMATS,
  isMultipleOf,
  compilePattern,
  equal: sameJson,
  ucs2length: (text: string) => [...text].length,
}

/** The default export of a precompiled validator. */
export type PrecompiledValidator = (runtime: typeof RUNTIME) => Record<string, Piece>
