// Every place where a form names one of its answers.
import {
  allParts,
  childPointer,
  DIRECTIVE_DEFINITIONS,
  findByName,
  findOptions,
  findReference,
  findTarget,
  parseExpression,
  reachableNodes,
  readSelector,
  sameAnswerNodes,
  SELECTOR,
  tokenize,
  type OptionPath,
  type SchemaNode,
  type Slot,
} from '../../../core/tooling.ts'
import type { Outline } from './outline.ts'

/** One name in a selector or an expression. */
export interface Reference {
  /** The question whose directive it is in, and the one that it names. */
  from: Slot
  to: Slot
  /** The selector or expression, and the name's stretch of it. */
  pointer: string
  start: number
  end: number
  /** Whether it is the first of an expression's names, which is sought from the inside out. */
  isSought: boolean
}

type Named = Pick<Reference, 'to' | 'start' | 'end' | 'isSought'>
type Found = ReturnType<typeof findByName>

export function referencesIn({ slots, base }: Outline): Reference[] {
  return slots.flatMap((from) =>
    from.nodes.flatMap((node) =>
      Object.entries(node.directives).flatMap(([directive, value]) =>
        namesInDirective(directive, value, from).flatMap(({ path, names }) => {
          const pointer = childPointer(base + node.pointer, '__metadata', directive, ...path)
          return names.map((name) => ({ ...name, from, pointer }))
        }),
      ),
    ),
  )
}

function namesInDirective(directive: string, value: unknown, from: Slot): { path: OptionPath; names: Named[] }[] {
  const definition = DIRECTIVE_DEFINITIONS.get(directive)
  if (!definition) return []
  const selectors = new Set(Array.from(findOptions(value, definition.schema, [SELECTOR]), ({ path }) => path.join('/')))
  return textsIn(value).flatMap(({ path, text }) => {
    if (definition.isExpression?.(path)) return { path, names: namesInExpression(text, from) }
    if (selectors.has(path.join('/'))) return { path, names: namesInSelector(text, from) }
    return directive === '__rules' && path[1] === 'at' ? { path, names: namesInSelector(text, from, true) } : []
  })
}

function textsIn(value: unknown, path: OptionPath = []): { path: OptionPath; text: string }[] {
  if (typeof value === 'string') return [{ path, text: value }]
  const entries: [string, unknown][] = typeof value === 'object' && value !== null ? Object.entries(value) : []
  return entries.flatMap(([key, inner]) => textsIn(inner, [...path, key]))
}

function named(found: Found, start: number, text: string, isSought = false): Named[] {
  return 'slot' in found ? [{ to: found.slot, start, end: start + text.length, isSought }] : []
}

function namesInSelector(text: string, from: Slot, isRuleTarget = false, offset = 0): Named[] {
  const whole = readSelector(text)
  if (!whole) return []
  const written = [...text.matchAll(text.startsWith('/') ? /[^/]+/g : /[^./[\]*\s](?:[^./[\]]*[^./[\]\s])?/g)]
  return written.flatMap(({ 0: key, index }, position) => {
    const selector = { ...whole, keys: whole.keys.slice(0, position + 1) }
    const found = isRuleTarget
      ? findTarget(selector, from)
      : findReference({ kind: 'answer', at: 0, text, selector }, from)
    return named(found, offset + index, key)
  })
}

function namesInExpression(source: string, from: Slot): Named[] {
  const expression = parseExpression(source)
  if (expression instanceof Error) return []
  const tokens = tokenize(source)
  return allParts(expression).flatMap((part) => {
    // Names alternate with dots, and a selector follows `answer` and its bracket.
    const [first, ...later] = tokens
      .slice(tokens.findIndex(({ at }) => at === part.at))
      .filter((_, index) => index % 2 === 0)
    if (part.kind === 'answer') return namesInSelector(part.text, from, false, (later[0]?.at ?? 0) + 1)
    if (part.kind !== 'name' || !first) return []
    return [first, ...later].slice(0, part.keys.length).flatMap(({ at, text }, index) => {
      if (index === 0 && text === 'self') return []
      return named(findByName(part.keys.slice(0, index + 1), from), at, text, index === 0)
    })
  })
}

/** Every node that judges a slot's answer, with those in the conditions of the objects around it. */
export function judgesOf(slot: Slot): SchemaNode[] {
  const { parent, isRow, name } = slot
  const partsOf = (node: SchemaNode) => (isRow ? [node.items, node.contains] : [node.properties.get(name)])
  const parts = parent ? judgesOf(parent).flatMap(partsOf) : []
  return reachableNodes([...slot.declared, ...parts.filter((part) => part !== undefined)], sameAnswerNodes)
}

/** A slot, then those around it. */
export const slotsAround = (slot: Slot | undefined): Slot[] => (slot ? [slot, ...slotsAround(slot.parent)] : [])
