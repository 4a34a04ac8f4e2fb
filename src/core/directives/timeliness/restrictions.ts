import { isRecord, listOf, type JsonObject } from '../../json.ts'
import { rankIn, resolveBound, type BoundScope } from './bounds.ts'
import type { Moment } from '../../dates/moment.ts'

/** In the order in which they are tried. */
export const COMPARISONS = {
  is_at: (difference: number) => difference === 0,
  before: (difference: number) => difference < 0,
  after: (difference: number) => difference > 0,
  on_or_before: (difference: number) => difference <= 0,
  on_or_after: (difference: number) => difference >= 0,
}
export type Comparison = keyof typeof COMPARISONS

export interface Restriction {
  code: Comparison
  bound: Moment | 'unreadable'
}

/** The bounds of a `__timeliness` as written, with `between` spelt out. */
export function writtenBounds(options: JsonObject): { code: Comparison; option: string; bound: unknown }[] {
  const { between } = options
  const range: Partial<Record<Comparison, unknown>> = {}
  if (isRecord(between)) {
    range.on_or_after = between.from ?? null
    range[between.exclude_end === true ? 'before' : 'on_or_before'] = between.to ?? null
  } else if (between !== undefined) {
    ;[range.on_or_after, range.on_or_before] = listOf(between).length === 2 ? listOf(between) : [null, null]
  }
  return (Object.keys(COMPARISONS) as Comparison[]).flatMap((code) =>
    [
      { code, option: code as string, bound: options[code] },
      { code, option: 'between', bound: range[code] },
    ].filter(({ bound }) => bound !== undefined),
  )
}

export function restrictionsOf(options: JsonObject, scope: BoundScope): Restriction[] {
  return writtenBounds(options).flatMap(({ code, bound: written }) => {
    const bound = resolveBound(written, scope)
    return bound === 'skip' ? [] : [{ code, bound }]
  })
}

export function meets(
  moment: Moment,
  code: Comparison,
  bound: Moment,
  options: JsonObject,
  scope: BoundScope,
): boolean {
  const ranked = (side: Moment) => {
    const value = rankIn(side, scope)
    return options.ignore_usec === true && scope.type !== 'month' ? Math.floor(value / 1000) : value
  }
  return COMPARISONS[code](ranked(moment) - ranked(bound))
}
