import { isRecord } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../../schema/node.ts'
import { lintError, quote, lintWarning, type FixableFinding } from '../finding.ts'
import { usesOf, type LintContext } from '../context.ts'
import { DIRECTIVES, ROOT_ONLY, DIRECTIVE_DEFINITIONS } from './vocabulary.ts'
import { describeType } from '../outline/slot-types.ts'

/** Whether each directive sits where it has an effect. */
export function* checkPlacement({ schema, root, slots }: LintContext): Iterable<FixableFinding> {
  for (const [directive, { worksOn }] of DIRECTIVE_DEFINITIONS) {
    if (!worksOn) continue
    for (const { slot, value, pointer } of usesOf(slots, directive)) {
      if (value === false || worksOn.test(slot)) continue
      const message = `${quote(directive)} works on ${worksOn.description}, but this is ${describeType(slot)}. Change the "type", or move the directive.`
      yield lintError(pointer, 'wrong_type', message)
    }
  }

  const atRoot = new Set(root.sure)
  const asked = new Set(reachableNodes([schema.root], askedNodes))
  for (const node of schema.nodes) {
    const at = (...keys: string[]) => childPointer(node.pointer, ...keys)
    for (const directive of atRoot.has(node) ? [] : ROOT_ONLY.filter((name) => name in node.directives)) {
      const message = `${quote(directive)} is about the whole form. Move it to the "__metadata" of the root.`
      yield lintError(at('__metadata', directive), 'misplaced_directive', message)
    }
    if (!asked.has(node) && Object.keys(node.directives).length > 0) {
      const message =
        'This part only tests answers and asks nothing, so its directives are ignored. Move them to the question.'
      yield lintWarning(at('__metadata'), 'misplaced_directive', message)
    }
    for (const [name, { source }] of node.properties) {
      if (name !== '__metadata' && !(Object.hasOwn(DIRECTIVES, name) && isRecord(source))) continue
      const message = `Inside "properties", ${quote(name)} is taken for a question. Directives go in a "__metadata" beside "properties".`
      yield lintError(at('properties', name), 'misplaced_directive', message)
    }
  }
}

/** The nodes under one that describe questions, as against those under `if` or `not`. */
export function askedNodes(node: SchemaNode): SchemaNode[] {
  const parts = [node.items, node.additionalProperties, node.unevaluatedProperties, node.unevaluatedItems]
  return [
    ...branchNodes(node),
    ...node.properties.values(),
    ...node.patterns.map((entry) => entry.node),
    ...node.prefixItems,
    ...parts.filter((part) => part !== undefined),
  ]
}
