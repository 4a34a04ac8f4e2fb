import type { RJSFSchema } from '@rjsf/utils'
import { memoised, type QuestionSpec } from '../../core/runtime.ts'

function typeOf({ kind, item, types }: QuestionSpec): string {
  if (kind === 'group') return 'object'
  if (kind === 'list' || item) return 'array'
  return types?.find((name) => name !== 'null') ?? 'string'
}

/** A question as a plain schema. The core has already worked out every `$ref` and condition, so RJSF looks up none. */
export const plainSchema = memoised(
  (spec: QuestionSpec) =>
    Object.assign({}, ...spec.nodes.map((node) => node.assertions), { type: typeOf(spec) }) as RJSFSchema,
)
