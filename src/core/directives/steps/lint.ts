import { isRecord, listOf } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { asValue, didYouMean } from '../../lint/nearest.ts'
import { findingsWith, quote, type FixableFinding } from '../../lint/finding.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'

export const CODES = ['empty_step', 'repeated_field'] as const
const { lintError, lintWarning } = findingsWith<typeof CODES>()

export function* checkSteps({ root, nearest }: LintContext): Iterable<FixableFinding> {
  if (!root.types.has('object')) return
  for (const { value, pointer } of usesOf([root], '__steps')) {
    const stepOf = new Map<string, number>()
    const steps = listOf(value)
    for (const [index, step] of steps.entries()) {
      if (!isRecord(step) || !Array.isArray(step.fields)) continue
      const at = (...keys: (string | number)[]) => childPointer(pointer, index, ...keys)
      if (step.__labels === undefined)
        yield lintWarning(at(), 'no_labels', 'This step has no title. Give it "__labels".')

      const takesTheRest = index === steps.length - 1 && [...root.properties.keys()].some((name) => !stepOf.has(name))
      if (step.fields.length === 0 && !takesTheRest) {
        yield lintError(at('fields'), 'empty_step', 'This step names no field. List its questions, or remove the step.')
      }
      for (const [position, name] of listOf(step.fields).entries()) {
        if (typeof name !== 'string' || name.trim() === '') continue
        const earlier = stepOf.get(name)
        if (!root.properties.has(name)) {
          const outer = /^[^./[]+(?=[./[])/.exec(name)?.[0]
          const meant =
            outer !== undefined && root.properties.has(outer) ? outer : nearest(name, root.properties.keys())
          const message = `The form has no top-level property ${quote(name)}. ${didYouMean(meant, 'Declare it, or take it off the step.')}`
          yield lintError(at('fields', position), 'unknown_field', message, asValue(meant))
        } else if (earlier !== undefined) {
          const message = `${quote(name)} is already on step ${earlier + 1}, and is asked only once. Remove one of the two.`
          yield lintError(at('fields', position), 'repeated_field', message)
        } else stepOf.set(name, index)
      }
    }
  }
}
