import type { Evaluation } from '../../evaluate/evaluation.ts'
import { childNamed, type Issue, type Question } from '../../evaluate/question.ts'
import { listOf, member } from '../../json.ts'
import { isWithin, parentPointer } from '../../pointer.ts'
import { lastValue } from '../../schema/node-values.ts'
import { isShown, stepOf, stepsOf, type Step } from '../steps/steps.ts'
import { decidingQuestions } from './deciding-questions.ts'

/** Where the journey ends, for as long as the answers stay as they are. */
export interface Stop {
  pointer: string
  /** The outermost of the questions that come after the end, and are not shown. */
  unreached: ReadonlySet<string>
  /** The steps as they would be without the stop, and those that come before the end. */
  steps: Step[]
  reachedSteps: Step[]
}

declare module '../../evaluate/evaluation.ts' {
  interface Evaluation {
    stop?: Stop
  }
}

const isStop = (guidance: unknown) => member(guidance, 'style') === 'stop'
const withParts = (question: Question): Question[] => [question, ...question.children.flatMap(withParts)]

/** Nothing in an optional group or a row applies until that has an answer. */
function stopsIn(question: Question): Question[] {
  const isAnswered = question.value !== null && (question.value !== undefined || Boolean(question.requiredBy))
  const inner = isAnswered ? question.children.flatMap(stopsIn) : []
  return isStop(question.spec.guidance) ? [question, ...inner] : inner
}

/** Adds the issue of the first stop that applies, and drops those of all that comes after it. */
export function applyStop(evaluation: Evaluation): Evaluation {
  const { root } = evaluation
  const directive = (name: string) => lastValue(root.spec.nodes, (node) => node.directives[name])
  const writtenSteps = listOf(directive('__steps'))
  const stepStops = writtenSteps.map((step) => isStop(member(step, '__guidance')))
  const stops = new Set(stopsIn(root))
  if (stops.size === 0 && !stepStops.includes(true)) return evaluation

  const steps = stepsOf({ directive }, root)
  const askedOn = ({ names }: Step) => names.flatMap((name) => childNamed(root, name) ?? [])
  // A step has no pointer of its own, so its first question stands for it.
  for (const step of steps) if (stepStops[step.number - 1]) stops.add(askedOn(step).find(isShown) ?? root)
  const inOrder = [root, ...[...new Set([...steps.flatMap(askedOn), ...root.children])].flatMap(withParts)]
  const stop = inOrder.find((question) => stops.has(question))
  if (!stop) return evaluation

  // The journey runs on to any answer that decides the stop, or the citizen could never change it.
  const deciding = decidingQuestions(stop, evaluation)
  const kept = new Set([stop, ...deciding.flatMap(withParts)])
  const end = inOrder.findLastIndex((question) => kept.has(question))
  const reached = new Set(inOrder.slice(0, end + 1).map(({ pointer }) => pointer))
  const unreached = inOrder
    .slice(end + 1)
    .flatMap(({ pointer }) => (reached.has(parentPointer(pointer)) ? pointer : []))
  // The root's choice of shape is made on the last step.
  const others = [...deciding.map(({ pointer }) => pointer), ...(root.shapes.length > 0 ? [''] : [])]
  const lastPointer = root.shapes.length > 0 ? '' : inOrder[end]?.pointer
  const lastStep = (end === 0 && others.length === 0 ? steps[0] : stepOf(steps, lastPointer ?? ''))?.number ?? 1
  const reachedSteps = steps.filter(({ number }) => number <= lastStep)

  const issues = new Map<string, Issue>()
  for (const pointer of reached) {
    const issue = evaluation.issues.get(pointer)
    if (pointer === stop.pointer) issues.set(pointer, { pointer, code: 'stop', key: 'guidance:stopError', others })
    // What is wrong with a group around the stop may rest on its later questions.
    else if (issue && !isWithin(stop.pointer, pointer)) issues.set(pointer, issue)
  }
  return { ...evaluation, issues, stop: { pointer: stop.pointer, unreached: new Set(unreached), steps, reachedSteps } }
}
