import type { FormOptions } from '../form.ts'
import { childPointer } from '../pointer.ts'
import type { Schema } from '../schema/read-schema.ts'
import type { Rule } from '../schema/rule.ts'
import type { Nearest } from './nearest.ts'
import type { Slot } from './outline.ts'
import type { Problem } from './problem.ts'
import type { DirectiveName } from './vocabulary.ts'

export interface CheckOptions extends FormOptions {
  /** For the warning about a range of dates that has passed. */
  now?: Date
  /** The host's own widgets, by the name that `ui:widget` gives them. */
  widgets?: Record<string, unknown>
}

/** The form under check. */
export interface Subject {
  schema: Schema
  root: Slot
  slots: Slot[]
  options: CheckOptions
  nearest: Nearest
}

/** A family of checks. Its pointers start at the schema. The same problem may be given twice; it is reported once. */
export type Check = (subject: Subject) => Iterable<Problem>

export interface Use {
  slot: Slot
  rule: Rule
  value: unknown
  pointer: string
}

/** Each place in the form at which a directive applies. */
export function usesOf(slots: Slot[], directive: DirectiveName): Use[] {
  return slots.flatMap((slot) =>
    slot.carriers(directive).map((rule) => ({
      slot,
      rule,
      value: rule.directives[directive],
      pointer: childPointer(rule.pointer, '__metadata', directive),
    })),
  )
}
