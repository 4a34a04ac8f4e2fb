import { isRecord, type JsonObject } from '../json.ts'
import type { Picks } from './conditions.ts'
import type { Question } from './question.ts'

/**
 * How a typed answer records the shapes that the citizen picked. `__kept` holds what was typed for the other shapes,
 * so that it is there again on going back. Drafts contain this; clean answers never do.
 */
interface Envelope {
  __shape: Picks
  __value?: unknown
  __kept?: JsonObject
}

const NO_PICKS: Picks = {}

export const isEnvelope = (stored: unknown): stored is Envelope => isRecord(stored) && isRecord(stored.__shape)

export function openEnvelope(stored: unknown): { typed: unknown; picks: Picks } {
  return isEnvelope(stored) ? { typed: stored.__value, picks: stored.__shape } : { typed: stored, picks: NO_PICKS }
}

/** A typed answer ready to be stored. Shapes that were only guessed are pinned, so that typing cannot flip them. */
export function seal(question: Question, typed: unknown): unknown {
  if (question.shapes.length === 0) return typed
  const picks = question.shapes.flatMap(({ fork, picked }) => (picked === undefined ? [] : [[fork, picked] as const]))
  const before = isEnvelope(question.stored) ? question.stored : undefined
  return { ...before, __shape: { ...before?.__shape, ...Object.fromEntries(picks) }, __value: typed }
}

/** The stored answer after picking another shape, or none. */
export function withShape(question: Question, fork: string, index: number | undefined): unknown {
  const { shapes = [], picked } = question.shapes.find((choice) => choice.fork === fork) ?? {}
  const { __shape, __kept = {} } = seal(question, question.typed) as Envelope
  const owned = new Set(shapes.flatMap((shape) => shape.owns))
  const entries = isRecord(question.typed) && question.kind === 'group' ? Object.entries(question.typed) : undefined
  const leaving = entries ? Object.fromEntries(entries.filter(([name]) => owned.has(name))) : question.typed
  const staying = entries?.filter(([name]) => !owned.has(name)) ?? []
  const returning = __kept[`${fork}#${index}`]
  return {
    __shape: { ...__shape, [fork]: index ?? -1 },
    __value: staying.length > 0 ? { ...Object.fromEntries(staying), ...(isRecord(returning) && returning) } : returning,
    __kept: { ...__kept, [`${fork}#${picked}`]: leaving },
  }
}

function size(value: unknown): number {
  if (typeof value !== 'object' || value === null) return value === undefined ? 0 : 1
  return Object.values(value).reduce<number>((sum, item) => sum + size(item), 0)
}

/** For answers that come with no record of their shape: the reading that keeps the most, then has the fewest faults. */
export function likeliest(unpicked: Question, readings: Question[]): Question {
  const fits = (question: Question) =>
    !question.issues.some(({ pointer, code }) => pointer === question.pointer && code === 'type')
  const kept = (question: Question): number =>
    question.children.length === 0
      ? question.given
        ? size(question.value)
        : 0
      : question.children.reduce((sum, child) => sum + kept(child), 0)
  const [best] = readings
    .filter(fits)
    .map((question) => ({ question, kept: kept(question), faults: question.issues.length }))
    .sort((a, b) => b.kept - a.kept || a.faults - b.faults)
  if (!best) return readings[0] ?? unpicked
  const tellsShape = best.kept > kept(unpicked) || (best.kept > 0 && best.faults === 0 && best.kept === kept(unpicked))
  return tellsShape ? best.question : unpicked
}
