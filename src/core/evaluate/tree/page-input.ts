// All that a page adds to what was typed, or leaves out of it, before it is judged.
import { listOf } from '../../json.ts'
import type { Input, InputSource, PendingQuestion } from '../context.ts'
import { listSize, MAX_UNOPENED } from './list.ts'
import { canShow, isBlank, parseAnswer } from '../answers/single-answer.ts'
import { isRecursive } from '../spec/spec.ts'
import type { QuestionSpec } from '../question.ts'
import { uiOption } from '../spec/ui-schema.ts'

/** The most blank rows that a list opens with. */
const MAX_BLANK_ROWS = 20

/** What a control shows while nothing was typed in it. */
function defaultOf({ location, spec, resolution }: PendingQuestion): unknown {
  // A default that holds its own kind would unfold for ever.
  if (location.unopened > 0 && isRecursive(spec)) return undefined
  const isImplied = resolution.shapes.length > 0 || spec.readOnly || uiOption(location.ui, 'widget') === 'hidden'
  return spec.default ?? (isImplied && spec.choices?.length === 1 ? spec.choices[0]?.value : undefined)
}

/** A choice that is no longer offered cannot be shown, so it is asked again. */
function isWithdrawn({ context, location }: PendingQuestion, spec: QuestionSpec, typed: unknown): boolean {
  if (!spec.choices || spec.hasLinkedChoices) return false
  const { value, issue } = parseAnswer(context, spec, location.pointer, typed)
  return issue !== undefined && !spec.choices.some((choice) => choice.value === value)
}

/** The part of what is typed that the control can stand for. An emptied control is the same as an untouched one. */
function shownAnswer(pending: PendingQuestion, typed: unknown): unknown {
  const { spec } = pending
  if (spec.kind === 'group') return typed
  if (spec.kind === 'list') return isBlank(typed) ? [] : typed
  if (isBlank(typed)) return undefined
  const { item } = spec
  if (!item) return isWithdrawn(pending, spec, typed) ? undefined : typed
  if (!Array.isArray(typed)) return typed
  const entries = typed.filter((entry) => !isBlank(entry) && !isWithdrawn(pending, item, entry))
  return entries.length > 0 ? entries : undefined
}

/**
 * Every row is shown, so that it can be removed, and a required list opens with the rows that it needs,
 * unless they are added a page at a time.
 */
function rowsToShow({ location, spec, hasPicked }: PendingQuestion, typed: unknown): number | undefined {
  if (spec.kind !== 'list') return undefined
  if (spec.hasRowPages) return listOf(typed).length
  const opensWithRows = (location.requiredBy !== undefined || hasPicked) && location.unopened < MAX_UNOPENED
  return Math.max(listOf(typed).length, opensWithRows ? Math.min(listSize(spec).min, MAX_BLANK_ROWS) : 0)
}

function inputOf(pending: PendingQuestion): Input {
  const { written, spec, location } = pending
  // For a row or an extra property, null is how a page stores that nothing was typed.
  if (written === null && spec.allowsNull && location.role === 'property')
    return { answer: null, typed: undefined, origin: 'placeholder' }
  const isUsable = written !== null && written !== undefined && (canShow(spec.kind, written) || isBlank(written))
  const typed = isUsable ? written : defaultOf(pending)
  const origin = isUsable ? 'given' : typed === undefined ? 'placeholder' : 'default'
  return { answer: shownAnswer(pending, typed), typed, origin, rows: rowsToShow(pending, typed) }
}

export const asOnPage: InputSource = (pending, judge) => {
  const input = inputOf(pending)
  const question = judge(pending, input)
  const { spec, location, hasPicked } = pending
  if (!spec.nullable) return question
  // An answer that has to be there but may be null is sent as null, rather than make the citizen invent one.
  const isLeftBlank = !hasPicked && !question.given && question.issues.length > 0
  const standsAsNull = isLeftBlank && location.requiredBy !== undefined && location.role !== 'row'
  return { ...question, mayStayEmpty: location.role !== 'row', ...(standsAsNull && { value: null, issues: [] }) }
}
