import type { Slot } from '../lint/outline/outline.ts'
import type { Goal } from './goals.ts'
import type { Obstacle, Search } from './search.ts'
import type { Workbench } from './workbench.ts'

/** A question that no sample answers, or a branch that none takes. The search may have missed a way that there is. */
export interface SampleGap {
  kind: Goal['kind']
  /** The question, as a selector would name it. Empty for the form itself. */
  path: string
  /** Where it is written. It starts at the document as given, as a finding's does. */
  pointer: string
  message: string
}

function reasonFor({ kind, slot }: Goal, obstacle: Obstacle | undefined, bench: Workbench): string {
  if (obstacle?.kind === 'fixed') return 'It is hidden or read-only, and has no default.'
  if (obstacle?.kind === 'issue')
    return `The answers that were tried left the error "${obstacle.issue.code}" at ${obstacle.issue.pointer || 'the root'}.`
  if (obstacle && obstacle.code !== 'no_choices')
    return `Every answer that was tried has an error, such as "${obstacle.code}". If there is a right one, list it in "examples".`
  if (obstacle && slot.carriers('__choices').length > 0)
    return 'Its list offered nothing. For a list that a service gives, name a choice in "examples".'
  if (obstacle) return 'It had no choices to offer.'
  if (bench.isExhausted) return 'The search reached its limit first.'
  return kind === 'branch'
    ? 'None of the answers that were tried leads there.'
    : 'It was never asked, or never had an answer.'
}

function messageFor(goal: Goal, obstacle: Obstacle | undefined, bench: Workbench): string {
  const { kind, slot, pointer } = goal
  const place = slot.path ? ` of "${slot.path}"` : ''
  const what =
    kind === 'branch'
      ? `No sample takes the branch #${pointer}${place}.`
      : slot.parent
        ? `No sample answers "${slot.path}".`
        : 'No valid answers were found.'
  return `${what} ${reasonFor(goal, obstacle, bench)}`
}

/** What lies inside a gap is left out, unless it is the cause. */
export function describeGaps(missed: Goal[], { obstacles }: Search, bench: Workbench, prefix: string): SampleGap[] {
  const unanswered = new Set(missed.flatMap(({ kind, slot }) => (kind === 'question' ? slot : [])))
  const isInGap = (slot: Slot | undefined): boolean =>
    slot !== undefined && (unanswered.has(slot) || isInGap(slot.parent))
  return missed
    .filter(
      (goal) =>
        obstacles.get(goal)?.kind === 'refused' || !isInGap(goal.kind === 'branch' ? goal.slot : goal.slot.parent),
    )
    .map((goal) => ({
      kind: goal.kind,
      path: goal.slot.path,
      pointer: prefix + goal.pointer,
      message: messageFor(goal, obstacles.get(goal), bench),
    }))
}
