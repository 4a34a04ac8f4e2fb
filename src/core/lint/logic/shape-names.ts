import { canonicalJson } from '../../json.ts'
import { planUnion } from '../../evaluate/branches/unions.ts'
import type { Shape } from '../../evaluate/question.ts'
import { liveBranches } from '../../schema/closure.ts'
import { unconditional } from '../outline/outline.ts'
import { lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** All that the page makes a shape's name of. */
function nameOf({ labels, fields, kind, example }: Shape): string {
  return canonicalJson(labels ? [labels, fields] : [fields.length > 0 ? fields : kind, example])
}

/** Branches that the citizen has to choose between, and that can be offered only as "Name (1)" and "Name (2)". */
export function* checkShapeNames({ slots }: LintContext): Iterable<FixableFinding> {
  for (const slot of slots) {
    for (const holder of slot.nodes.filter(({ unions }) => unions.length > 0)) {
      // Under a dependency, the answer that it depends on picks the branch if it can.
      const deciders = slot.nodes.flatMap((node) =>
        node.dependents.filter((dependent) => unconditional([dependent.node]).includes(holder)).map(({ name }) => name),
      )
      for (const union of holder.unions) {
        const branches = liveBranches(union)
        if (branches.length < 2) continue
        const plan = planUnion({ union, branches, around: [...slot.sure, holder], raisedBy: deciders, decidedBy: [] })
        const names = plan.kind === 'shapes' ? plan.shapes.map(nameOf) : []
        const twin = branches[names.findIndex((name, index) => names.indexOf(name) < index)]
        if (!twin) continue
        const message = `Nothing tells this branch of "${union.keyword}" from an earlier one, so the citizen is offered them by number. Give each its own "__labels" or "title".`
        yield lintWarning(twin.pointer, 'unnamed_branches', message)
      }
    }
  }
}
