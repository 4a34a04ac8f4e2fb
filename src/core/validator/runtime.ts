import { sameJson } from '../json.ts'
import { compilePattern } from '../schema/assertions.ts'
import { FORMATS } from './formats.ts'
import type { Piece, Pieces } from './validator.ts'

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

/**
 * Judges a value by a recursive piece, once for each value in one validation. Branches that each recurse would
 * otherwise double the work at every level of the answers.
 */
export function onceEach(pieces: Pieces): (key: string, value: unknown) => boolean {
  const verdicts = new Map<unknown, Map<string, boolean>>()
  let depth = 0
  return (key, value) => {
    const known = verdicts.get(value) ?? new Map<string, boolean>()
    verdicts.set(value, known)
    depth++
    try {
      if (!known.has(key)) known.set(key, pieces(key)?.(value) === true)
      return known.get(key) === true
    } finally {
      if (--depth === 0) verdicts.clear()
    }
  }
}

/** What a precompiled validator is handed, since it can import nothing. */
export const RUNTIME = {
  formats: FORMATS,
  isMultipleOf,
  onceEach,
  compilePattern,
  equal: sameJson,
  ucs2length: (text: string) => [...text].length,
}

/** The default export of a precompiled validator. */
export type PrecompiledValidator = (runtime: typeof RUNTIME) => Record<string, Piece>
