// What `checkSchema`, the studio and public/directives.schema.json know of the directives, all from their definitions.
import type { DirectiveDefinition } from '../../directives/definition.ts'
import * as index from '../../directives/index.ts'
import { SHARED_DEFINITIONS, type OptionSchema } from '../../directives/options.ts'

/** Sorted, because bundlers and Node list a module's exports in different orders. */
export const DIRECTIVE_DEFINITIONS: ReadonlyMap<string, DirectiveDefinition> = new Map(
  Object.entries(index).sort(([a], [b]) => (a < b ? -1 : 1)),
)

/** What may be written for each directive. */
export const DIRECTIVES: Record<string, OptionSchema> = Object.fromEntries(
  [...DIRECTIVE_DEFINITIONS].map(([name, { schema }]) => [name, schema]),
)

export const DEFINITIONS: Record<string, OptionSchema> = Object.fromEntries(
  [SHARED_DEFINITIONS, ...[...DIRECTIVE_DEFINITIONS.values()].map(({ definitions }) => definitions ?? {})].flatMap(
    Object.entries,
  ),
)

export const ROOT_ONLY = [...DIRECTIVE_DEFINITIONS].flatMap(([name, { rootOnly }]) => (rootOnly ? [name] : []))

/** Keys without two underscores are left to other tools. */
export const METADATA: OptionSchema = {
  title: 'an object of directives, such as { "__labels": { … } }',
  description: 'The directives of this question, group or form.',
  type: 'object',
  properties: DIRECTIVES,
}
