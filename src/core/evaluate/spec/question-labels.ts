import { readableName, readLabels, UNDETERMINED, type Labels } from '../../labels.ts'
import { memoised } from '../../memoised.ts'
import { pointerKeys } from '../../pointer.ts'
import { closure } from '../../schema/closure.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../../schema/node.ts'
import type { QuestionLocation, QuestionSpec } from '../question.ts'
import type { EvaluationContext } from '../context.ts'
import { uiOption } from './ui-schema.ts'

/** The node that names a question: the most specific with `__labels`, or else with a `title`. */
function namingNode(nodes: SchemaNode[]): SchemaNode | undefined {
  return (
    nodes.findLast((node) => readLabels(node.directives.__labels)) ??
    nodes.findLast((node) => readLabels(node.source.title))
  )
}

/** The properties of a group, in any of its branches, that get their label from the same definition as another. */
export const namesSharingLabel = memoised((groupNodes: SchemaNode[]): Set<string> => {
  const namesByNode = new Map<SchemaNode, Set<string>>()
  for (const group of reachableNodes(groupNodes, branchNodes)) {
    for (const [name, property] of group.properties) {
      const naming = namingNode(closure(property))
      if (naming && naming !== property) namesByNode.set(naming, (namesByNode.get(naming) ?? new Set()).add(name))
    }
  }
  return new Set([...namesByNode.values()].flatMap((names) => (names.size > 1 ? [...names] : [])))
})

function labelsFromName(context: EvaluationContext, name: string): Labels | undefined {
  if (!context.names.has(name)) context.names.set(name, readLabels(readableName(name)))
  return context.names.get(name)
}

/** A title that only repeats the name of its definition, as generators write it, says less than the property's name. */
function toldApart(shared: Labels, name: string, spec: QuestionSpec): Labels {
  const own = readableName(name)
  const definition = readableName(pointerKeys(namingNode(spec.nodes)?.pointer ?? '').at(-1) ?? '')
  const title = shared[UNDETERMINED] === undefined ? undefined : readableName(shared[UNDETERMINED]).toLowerCase()
  if (title !== undefined && (title === definition.toLowerCase() || own.toLowerCase().includes(title)))
    return { [UNDETERMINED]: own }
  return Object.fromEntries(Object.entries(shared).map(([language, text]) => [language, `${text} (${own})`]))
}

export function labelsOf(
  context: EvaluationContext,
  { ui, name, role, sharesLabel }: QuestionLocation,
  spec: QuestionSpec,
): Labels | undefined {
  if (role === 'extra') return readLabels(name)
  const fromUi = readLabels(uiOption(ui, 'title'))
  const written = spec.labels ?? fromUi ?? spec.title
  if (written && sharesLabel) return fromUi ?? toldApart(written, name, spec)
  return written ?? (role === 'property' ? labelsFromName(context, name) : undefined)
}
