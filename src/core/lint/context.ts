import type { FormOptions } from '../form.ts'
import { childPointer } from '../pointer.ts'
import type { Schema } from '../schema/read-schema.ts'
import type { SchemaNode } from '../schema/node.ts'
import type { Nearest } from './nearest.ts'
import type { Slot } from './outline/outline.ts'
import type { FixableFinding } from './finding.ts'

export interface CheckOptions extends FormOptions {
  /** For the warning about a range of dates that has passed. */
  now?: Date
  /** The host's own widgets, by the name that `ui:widget` gives them. */
  widgets?: Record<string, unknown>
}

/** The form under check. */
export interface LintContext {
  schema: Schema
  root: Slot
  slots: Slot[]
  options: CheckOptions
  nearest: Nearest
}

/** A family of checks. Its pointers start at the schema. The same finding may be given twice; it is reported once. */
export type LintRule = (context: LintContext) => Iterable<FixableFinding>

export interface Use {
  slot: Slot
  node: SchemaNode
  value: unknown
  pointer: string
}

/** Each place in the form at which a directive applies. */
export function usesOf(slots: Slot[], directive: string): Use[] {
  return slots.flatMap((slot) =>
    slot.carriers(directive).map((node) => ({
      slot,
      node,
      value: node.directives[directive],
      pointer: childPointer(node.pointer, '__metadata', directive),
    })),
  )
}
