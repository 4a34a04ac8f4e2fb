import { childPointer, type SchemaNode } from '../../../core/tooling.ts'
import { askingOf } from './branch.ts'
import type { Kind } from './kinds.ts'
import { isInside, type Item, type Outline } from './outline.ts'

const COUNTS = ['minItems', 'maxItems'] as const

/** The keywords that each kind has a control for. */
export const LIMITS_OF = {
  text: ['minLength', 'maxLength', 'format', 'pattern'],
  number: ['minimum', 'maximum'],
  computed: ['minimum', 'maximum'],
  date: ['format'],
  yesNo: ['const'],
  choices: COUNTS,
  files: COUNTS,
  list: COUNTS,
} as const satisfies Partial<Record<Kind, readonly string[]>>

export type Limit = (typeof LIMITS_OF)[keyof typeof LIMITS_OF][number]

export const limitsOf = (kind: Kind): readonly Limit[] =>
  kind in LIMITS_OF ? LIMITS_OF[kind as keyof typeof LIMITS_OF] : []

const OWN_ERRORS: Partial<Record<Kind, string[]>> = {
  text: ['max_words'],
  phone: ['phone'],
  file: ['upload'],
  files: ['upload'],
}

/** The codes that an author is likely to want words for. A date's limits have messages among their own options. */
export const usualErrorsOf = (kind: Kind) =>
  kind === 'date' ? ['required', 'invalid_date'] : ['required', ...limitsOf(kind), ...(OWN_ERRORS[kind] ?? [])]

/** Shown by the outline or the texts, or with no say in what is asked. */
const ACCOUNTED_FOR = /^(\$.*|__metadata|id|type|title|description|definitions|properties|required|allOf|uniqueItems)$/

/** The keywords of a question that the builder has no control for, and so leaves as they are. */
export function leftoversOf(outline: Outline, item: Item): { keyword: string; pointer: string }[] {
  const { kind, body } = item
  const sentences = [...outline.items.values()].flatMap((other) => {
    const asking = other.isConditional && isInside(other, item) ? askingOf(outline, other) : undefined
    return asking?.when === 'condition' ? asking.branch.pointer : []
  })
  const shown = (node: SchemaNode): readonly string[] => [
    ...limitsOf(kind),
    ...(sentences.includes(outline.base + node.pointer) ? ['if', 'then'] : []),
    ...(body || kind === 'choices' || kind === 'files' ? ['items'] : []),
    ...(kind === 'choice' ? ['enum', 'oneOf', 'anyOf'] : []),
  ]
  return [...new Set([...item.nodes, ...(body?.certain ?? [])])].flatMap((node) =>
    Object.keys(node.source)
      .filter((keyword) => !ACCOUNTED_FOR.test(keyword) && !shown(node).includes(keyword))
      .map((keyword) => ({ keyword, pointer: childPointer(outline.base + node.pointer, keyword) })),
  )
}
