import { listOf, member, stringsOf } from '../../json.ts'
import { readLabels, type Labels } from '../../labels.ts'
import { pointerKeys } from '../../pointer.ts'
import { childNamed, isOptional, type Question } from '../../evaluate/question.ts'
import type { Form } from '../../evaluate/evaluation.ts'
import { takesExtras } from '../../evaluate/tree/group-members.ts'
import { uiOption } from '../../evaluate/spec/ui-schema.ts'

export interface Step {
  /** Its place in `__steps`, from 1. It stays the same when other steps are skipped. */
  number: number
  labels: Labels | undefined
  /** The root's properties that it asks. */
  names: string[]
  /** Whether it also holds what belongs to the root itself, such as a choice of shape. */
  isLast: boolean
}

/** `hidden` and `readOnly` give way where the form could not be sent without the citizen's answer. */
export function needsUserInput(question: Question): boolean {
  if (question.isLocked || isOptional(question) || question.spec.default !== undefined) return false
  return question.given || question.value === undefined || question.issues.length > 0
}

export function isShown(question: Question): boolean {
  if (uiOption(question.ui, 'widget') === 'hidden' && !needsUserInput(question)) return false
  if (question.kind !== 'group' || question.closed || question.shapes.length > 0 || question.role !== 'property')
    return true
  return (
    question.children.some(isShown) ||
    takesExtras(question.spec.nodes) ||
    question.hints !== undefined ||
    question.issues.length > 0
  )
}

/** The pages that have a question which applies. A form without `__steps` has one. */
export function stepsOf(form: Pick<Form, 'directive'>, root: Question): Step[] {
  const written = root.kind === 'group' ? listOf(form.directive('__steps')) : []
  const unlisted = new Set(root.children.map((child) => child.name))
  const steps = (written.length > 0 ? written : [undefined]).map((step, index, all) => {
    const isLast = index === all.length - 1
    const listed = stringsOf(member(step, 'fields')).filter((name) => unlisted.delete(name))
    return {
      number: index + 1,
      labels: readLabels(member(step, '__labels')),
      names: isLast ? [...listed, ...unlisted] : listed,
      isLast,
    }
  })
  const asks = (step: Step) =>
    step.names.some((name) => [childNamed(root, name)].some((child) => child && isShown(child))) ||
    (step.isLast && (root.shapes.length > 0 || takesExtras(root.spec.nodes)))
  const asking = steps.filter(asks)
  return asking.length > 0 ? asking : steps.slice(-1)
}

/** The step on which a question is asked. What belongs to no step belongs to the last. */
export function stepOf(steps: Step[], pointer: string): Step | undefined {
  const [name] = pointerKeys(pointer)
  return steps.find((step) => name !== undefined && step.names.includes(name)) ?? steps.at(-1)
}
