import { isRecord, type JsonObject } from '../../json.ts'
import type { Picks } from '../context.ts'
import type { Question } from '../question.ts'

/**
 * How a typed answer records the shapes that the citizen picked. `__kept` holds what was typed for the other shapes,
 * so that it is there again on going back. Drafts contain this; clean answers never do.
 */
interface Envelope {
  __shape: Picks
  __value?: unknown
  __kept?: JsonObject
}

export const NO_PICKS: Picks = {}

export const isEnvelope = (stored: unknown): stored is Envelope => isRecord(stored) && isRecord(stored.__shape)

export function unwrapPicks(stored: unknown): { typed: unknown; picks: Picks } {
  return isEnvelope(stored) ? { typed: stored.__value, picks: stored.__shape } : { typed: stored, picks: NO_PICKS }
}

/** A typed answer ready to be stored. Shapes that were only guessed are pinned, so that typing cannot flip them. */
export function wrapWithPicks(question: Question, typed: unknown): unknown {
  if (question.shapes.length === 0) return typed
  const picks = question.shapes.flatMap(({ union, picked }) => (picked === undefined ? [] : [[union, picked] as const]))
  const before = isEnvelope(question.stored) ? question.stored : undefined
  return { ...before, __shape: { ...before?.__shape, ...Object.fromEntries(picks) }, __value: typed }
}

/** The stored answer after picking another shape, or none. */
export function withShape(question: Question, union: string, index: number | undefined): unknown {
  const { shapes = [], picked } = question.shapes.find((choice) => choice.union === union) ?? {}
  const { __shape, __kept = {} } = wrapWithPicks(question, question.typed) as Envelope
  const owned = new Set(shapes.flatMap((shape) => shape.owns))
  const entries = isRecord(question.typed) && question.kind === 'group' ? Object.entries(question.typed) : undefined
  const leaving = entries ? Object.fromEntries(entries.filter(([name]) => owned.has(name))) : question.typed
  const staying = entries?.filter(([name]) => !owned.has(name)) ?? []
  const returning = __kept[`${union}#${index}`]
  return {
    __shape: { ...__shape, [union]: index ?? -1 },
    __value: staying.length > 0 ? { ...Object.fromEntries(staying), ...(isRecord(returning) && returning) } : returning,
    __kept: { ...__kept, [`${union}#${picked}`]: leaving },
  }
}
