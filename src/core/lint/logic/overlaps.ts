import { requiredNames } from '../../evaluate/branches/branch-properties.ts'
import { closure, closureOf, liveBranches, possibleNames } from '../../schema/closure.ts'
import { partNodes, sameAnswerNodes, type SchemaNode } from '../../schema/node.ts'
import { lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** Whether a node judges an object by nothing but `properties` and `required`. */
function isPlainGroup(node: SchemaNode): boolean {
  return (
    Object.keys(node.assertions).every((keyword) => keyword === 'type') &&
    (node.types?.includes('object') ?? true) &&
    partNodes(node).length === node.properties.size &&
    sameAnswerNodes(node).length === node.allOf.length + (node.ref ? 1 : 0)
  )
}

/** Whether all that a citizen can give for `branch` passes `other` too: it needs no more, and judges none of it. */
function isSwallowed(branch: SchemaNode, other: SchemaNode, around: SchemaNode[]): boolean {
  const nodes = [branch, ...around]
  const isAsked = (name: string) =>
    possibleNames(branch).has(name) ||
    closureOf(nodes).some((node) => node.properties.has(name) || node.required.includes(name))
  return (
    possibleNames(branch).size > 0 &&
    closure(other).every(isPlainGroup) &&
    [...requiredNames(other)].every((name) => nodes.some((node) => requiredNames(node).has(name))) &&
    ![...possibleNames(other)].some(isAsked)
  )
}

/** A branch of a `oneOf` that can be chosen and filled in, but never sent, since it is never the only match. */
export function* checkOverlaps({ slots }: LintContext): Iterable<FixableFinding> {
  for (const slot of slots.filter(({ types }) => types.has('object'))) {
    for (const holder of slot.nodes) {
      for (const union of holder.unions.filter(({ keyword }) => keyword === 'oneOf')) {
        const branches = liveBranches(union)
        const around = [holder, ...slot.sure]
        for (const branch of branches) {
          const other = branches.find((rival) => rival !== branch && isSwallowed(branch, rival, around))
          if (!other) continue
          const message = `An answer to this branch also fits branch ${union.branches.indexOf(other)}, so "oneOf" refuses it. Have that branch require a property of its own, or use "anyOf".`
          yield lintWarning(branch.pointer, 'overlapping_branches', message)
        }
      }
    }
  }
}
