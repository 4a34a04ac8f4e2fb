// A limit on a date, as the parts of a sentence.
import { isRecord } from '../../../core/tooling.ts'

export const UNITS = ['day', 'week', 'month', 'year'] as const

export type Bound =
  | { from: 'today' | 'answer'; field?: string; amount: number; unit: (typeof UNITS)[number] }
  | { from: 'date'; date: string }
  /** Anything else, to be edited as it is written. */
  | { from: 'text'; text: string }

const OFFSET = /^\s*(?:([+-])\s*(\d+)\s*(day|week|month|year)s?\s*)?$/

function readOffset(text: string) {
  const [matched, sign, amount = '0', unit] = OFFSET.exec(text) ?? []
  if (matched === undefined) return undefined
  return { amount: Number(`${sign ?? ''}${amount}`), unit: UNITS.find((one) => one === unit) ?? 'day' }
}

export function readBound(value: unknown): Bound | undefined {
  if (isRecord(value)) {
    const offset = readOffset(typeof value.offset === 'string' ? value.offset : '')
    return offset && { from: 'answer', field: typeof value.field === 'string' ? value.field : '', ...offset }
  }
  if (typeof value !== 'string') return undefined
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return { from: 'date', date: value }
  const offset = value.startsWith('today') ? readOffset(value.slice('today'.length)) : undefined
  return offset ? { from: 'today', ...offset } : { from: 'text', text: value }
}

export function writeBound(bound: Bound): unknown {
  if (bound.from === 'date') return bound.date
  if (bound.from === 'text') return bound.text
  const size = Math.abs(bound.amount)
  const offset = size > 0 ? `${bound.amount < 0 ? '-' : '+'} ${size} ${bound.unit}${size === 1 ? '' : 's'}` : ''
  return bound.from === 'today' ? `today ${offset}`.trim() : { field: bound.field, ...(offset && { offset }) }
}
