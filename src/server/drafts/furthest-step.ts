import { isRecord, listOf, member, memoised, readLabels, stringsOf, type FormDocument } from '../../core/runtime.ts'
import { rootDirective } from '../worker/long-forms.ts'

/** A form's `__steps`, whether or not they apply. */
export const writtenSteps = memoised((document: FormDocument) =>
  listOf(rootDirective(document, '__steps')).map((step) => ({
    labels: readLabels(member(step, '__labels')),
    names: stringsOf(member(step, 'fields')),
  })),
)

function hasAnswer(typed: unknown): boolean {
  if (typeof typed === 'object' && typed !== null) return Object.values(typed).some(hasAnswer)
  return typed !== undefined && typed !== null && typed !== ''
}

/** The number of the last step on which a draft has an answer, from 1. What no step lists is asked on the last. */
export function furthestStep(document: FormDocument, typed: unknown): number {
  const steps = writtenSteps(document)
  const answered = isRecord(typed) ? Object.keys(typed).filter((name) => hasAnswer(typed[name])) : []
  const stepOf = (name: string) => steps.findIndex(({ names }) => names.includes(name)) + 1 || steps.length
  return answered.reduce((furthest, name) => Math.max(furthest, stepOf(name)), 1)
}
