import { canonicalJson, sameJson } from '../json.ts'
import { memoised } from '../memoised.ts'
import { compilePattern } from '../schema/assertions.ts'
import type { Schema } from '../schema/read-schema.ts'
import { DATE_FORMATS } from './date-formats.ts'
import { boundNamePatterns, type ValidateFunction, type ValidatorLookup } from './validator.ts'

/** A finite number as whole digits and a power of ten. */
function decimal(value: number): [bigint, number] {
  const [mantissa = '', exponent] = value.toExponential().split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}

/** Exact in decimal: dividing floats would refuse 2000000.13 as a multiple of 0.01. */
function isMultipleOf(value: number, step: number): boolean {
  if (!Number.isFinite(value)) return false
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0
  const [a, b] = [decimal(value), decimal(step)]
  // Seventeen digits hold fewer than 60 factors of 2 or 5, so further zeros change nothing.
  const scaled = ([digits, power]: [bigint, number]) =>
    digits * 10n ** BigInt(Math.min(60, power - Math.min(a[1], b[1])))
  return scaled(a) % scaled(b) === 0n
}

const isContainer = (value: unknown) => typeof value === 'object' && value !== null
const setOf = memoised((values: unknown[]) => new Set(values))

function isAmong(value: unknown, values: unknown[]): boolean {
  return isContainer(value) ? values.some((other) => sameJson(other, value)) : setOf(values).has(value)
}

function isUnique(items: unknown[]): boolean {
  const textOf = (item: unknown) => (isContainer(item) ? canonicalJson(item) : JSON.stringify(item))
  return items.length < 2 || new Set(items.map(textOf)).size === items.length
}

/**
 * Judges a value recursively, once for each value in one validation. Branches that each recurse would
 * otherwise double the work at every level of the answers.
 */
export function onceEach(validators: ValidatorLookup): (key: string, value: unknown) => boolean {
  const verdicts = new Map<unknown, Map<string, boolean>>()
  let depth = 0
  return (key, value) => {
    const known = verdicts.get(value) ?? new Map<string, boolean>()
    verdicts.set(value, known)
    depth++
    try {
      if (!known.has(key)) known.set(key, validators(key)?.(value) === true)
      return known.get(key) === true
    } finally {
      if (--depth === 0) verdicts.clear()
    }
  }
}

/** What a precompiled validator is handed, with the formats, since it can import nothing. */
export const RUNTIME = {
  isAmong,
  isUnique,
  isMultipleOf,
  onceEach,
  compilePattern,
  equal: sameJson,
  ucs2length: (text: string) => [...text].length,
}

/** The default export of a precompiled validator. */
export type PrecompiledValidator = (runtime: typeof RUNTIME & { formats: object }) => Record<string, ValidateFunction>

/** The validate functions of a precompiled validator, for the schema that it was made from. `formats` are from `loadFormats`. */
export function loadPieces(schema: Schema, precompiled: PrecompiledValidator, formats: object): ValidatorLookup {
  const validators = new Map(Object.entries(precompiled({ ...RUNTIME, formats: { ...formats, ...DATE_FORMATS } })))
  const find: ValidatorLookup = (key) => validators.get(key)
  boundNamePatterns(schema.nodes, find)
  return find
}
