import type { Evaluation } from '../../evaluate/evaluation.ts'
import { childNamed, type Question } from '../../evaluate/question.ts'
import { parentPointer } from '../../pointer.ts'
import { branchNodes, partNodes, reachableNodes, sameAnswerNodes, type SchemaNode } from '../../schema/node.ts'
import { lastValue } from '../../schema/node-values.ts'

const present = (nodes: (SchemaNode | undefined)[]) => nodes.filter((node) => node !== undefined)

/** The properties that a node's conditions test on the way to any of `targets`. */
function testedNames(node: SchemaNode, targets: SchemaNode[]): string[] {
  const leadsThere = (...branches: (SchemaNode | undefined)[]) =>
    reachableNodes(present(branches), (from) => [...branchNodes(from), ...partNodes(from)]).some((reached) =>
      targets.includes(reached),
    )
  const tests = leadsThere(node.then, node.else) ? reachableNodes(present([node.if]), sameAnswerNodes) : []
  const branches = node.unions.flatMap((union) => union.branches).filter((branch) => leadsThere(branch))
  return [
    ...tests.flatMap((test) => [...test.properties.keys(), ...test.required]),
    ...node.dependents.flatMap((dependent) => (leadsThere(dependent.node) ? dependent.name : [])),
    ...branches.flatMap((branch) => [...branch.properties].flatMap(([name, { values }]) => (values ? name : []))),
  ]
}

/** A question, then the groups and lists around it. */
function outwards(question: Question | undefined, evaluation: Evaluation): Question[] {
  if (!question) return []
  const parent = question.pointer === '' ? undefined : evaluation.questions.get(parentPointer(question.pointer))
  return [question, ...outwards(parent, evaluation)]
}

/** The questions whose answers bring a stop about, and those from which any of them is computed. */
export function decidingQuestions(stop: Question, evaluation: Evaluation): Question[] {
  const carrier = stop.spec.nodes.findLast((node) => node.directives.__guidance !== undefined)
  const targets = carrier ? [carrier] : stop.spec.nodes
  const named = (group: Question, names: string[]) => names.flatMap((name) => childNamed(group, name) ?? [])
  const deciding = new Set(
    outwards(stop, evaluation).flatMap((group) =>
      named(
        group,
        reachableNodes(group.spec.nodes, branchNodes).flatMap((node) => testedNames(node, targets)),
      ),
    ),
  )
  for (const question of deciding) {
    const expression = lastValue(question.spec.nodes, (node) => node.directives.__compute)
    const words = typeof expression === 'string' ? (expression.match(/[\p{L}\p{N}_$]+/gu) ?? []) : []
    for (const source of outwards(question, evaluation).flatMap((group) => named(group, words))) deciding.add(source)
  }
  return [...deciding]
}
