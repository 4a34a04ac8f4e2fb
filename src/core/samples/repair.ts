import type { Evaluation } from '../evaluate/evaluation.ts'
import type { Issue, Question } from '../evaluate/question.ts'
import { isWithin, parentPointer } from '../pointer.ts'
import type { Attempt, Progress } from './attempt.ts'
import { isTested } from './clues.ts'
import type { Goal } from './goals.ts'
import { isFixed } from './moves.ts'
import type { Workbench } from './workbench.ts'

/** How many changes in a row may fail to mend anything. */
const PATIENCE = 24

/** The questions that may be to blame for an issue, in circles from the likeliest outwards. */
function suspectsFor({ pointer, others = [] }: Issue, page: Evaluation, bench: Workbench): Question[][] {
  const all = [...page.questions.values()].filter((question) => question.kind !== 'note' && !isFixed(question))
  const slotOf = (question: Question) => bench.slotOf(question, page)
  const decides = (question: Question) =>
    question.shapes.length > 0 || [slotOf(question)].some((slot) => slot && isTested(slot))
  const source = page.links.get(pointer)?.source
  const beside = all.filter((question) => isWithin(question.pointer, parentPointer(pointer)))
  return [
    all.filter((question) => [pointer, source, ...others].includes(question.pointer)),
    all.filter((question) => bench.isInExpression(slotOf(question))),
    all.filter((question) => question.pointer !== pointer && isWithin(question.pointer, pointer)),
    beside.filter(decides),
    all.filter((question) => question.role !== 'root' && isWithin(parentPointer(pointer), question.pointer)),
    beside.filter(
      (question) => page.links.has(question.pointer) || question.kind === page.questions.get(pointer)?.kind,
    ),
    all.filter(decides),
  ].filter((circle) => circle.length > 0)
}

/** Changes one answer after another, and keeps each change that leaves no more wrong than before. */
export function repair(bench: Workbench, attempt: Attempt, start: Progress, target: Goal | undefined): Progress {
  const { random, goals } = bench
  // Giving up the target is the easiest way out of most issues, so it has to mend more than one.
  const costOf = ({ page }: Progress, keepsTarget: boolean) =>
    page.issues.size + (keepsTarget && target && !goals.coverageOf(page, true).reached.has(target) ? 1.5 : 0)
  let progress = start
  let fewest = start.page.issues.size
  for (let failures = 0; failures < PATIENCE && !attempt.hasGivenUp; failures++) {
    const issues = [...progress.page.issues.values()]
    const issue = failures === 0 ? issues[0] : random.pick(issues)
    if (!issue) break
    const circles = suspectsFor(issue, progress.page, bench)
    const question = random.pick(circles[failures < 2 ? 0 : failures % circles.length] ?? [])
    if (!question) break

    const isOptional = !question.requiredBy || question.mayStayEmpty
    const canClear = isOptional && question.value !== undefined && question.role !== 'root'
    const hasParts = question.kind === 'group' || question.shapes.length > 0
    const how = canClear && random.next() < 0.4 ? 'clear' : hasParts ? 'refill' : 'answer'
    const next = attempt.revise(progress, question, how)
    const keepsTarget = failures < PATIENCE * 0.75
    if (costOf(next, keepsTarget) > costOf(progress, keepsTarget)) continue
    progress = next
    if (next.page.issues.size < fewest) [fewest, failures] = [next.page.issues.size, -1]
  }
  return progress
}
