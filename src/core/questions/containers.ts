import { listOf, member } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { childPointer } from '../pointer.ts'
import { closureOf } from '../schema/closure.ts'
import { rowRules } from '../schema/parts.ts'
import type { Ask } from './build-question.ts'
import type { Settled } from './conditions.ts'
import { membersOf } from './group-members.ts'
import { missing } from './issues.ts'
import type { Outcome, Place, Question, Scope } from './question.ts'
import { tightest, type Spec } from './spec.ts'
import { inUiOrder, rowUi, uiAt } from './ui-schema.ts'
import { judgeWhole } from './whole-answer.ts'

/** A group or list about to be asked. `ask` puts the question of one of its parts. */
export interface Container {
  scope: Scope
  place: Place
  spec: Spec
  settled: Settled
  typed: unknown
  ask: Ask
}

/** An optional group or list with nothing in it is not answered, so nothing in it is missing either. */
function conclude({ scope, place, spec, settled }: Container, children: Question[], content: object): Outcome {
  const given = children.some((child) => child.given)
  const hasDefault = children.some((child) => child.hasDefault)
  const inner = children.flatMap((child) => child.issues)
  const whole = { pointer: place.pointer, spec, value: content, content, children, given, issues: inner }
  const issues = inner.concat(judgeWhole(scope, whole, settled))
  // Defaults alone are sent if they make a whole answer, but never oblige the citizen to complete it.
  const counts = given || (hasDefault && issues.length === 0)
  if (!place.requiredBy && !counts) return { value: undefined, content, children, issues: [], given }
  const isEmptyAndWrong = issues.length > 0 && place.role === 'property' && Object.keys(content).length === 0
  return { value: isEmptyAndWrong ? undefined : content, content, children, issues, given, hasDefault }
}

export function askGroup(group: Container): Outcome {
  const { scope, place, spec, settled, typed } = group
  const children = inUiOrder(membersOf(settled, spec.rules, typed), place.ui).map(
    ({ name, rules, requiredBy, isExtra }) => {
      const ui = uiAt(place.ui, isExtra ? 'additionalProperties' : name)
      const role = isExtra ? 'extra' : 'property'
      const pointer = childPointer(place.pointer, name)
      return group.ask(
        scope,
        { pointer, name, requiredBy, ui, role, unopened: place.unopened },
        rules,
        member(typed, name),
      )
    },
  )
  const answered = children.filter((child) => child.value !== undefined)
  return conclude(group, children, Object.fromEntries(answered.map((child) => [child.name, child.value])))
}

/** How many rows a list has places for, and how many it may have. */
export function listSize(spec: Spec): { positions: number; min: number; max: number } {
  const ends = spec.rules.flatMap((rule) =>
    rule.items?.never || rule.unevaluatedItems?.never ? rule.prefixItems.length : [],
  )
  const max = Math.min(tightest(spec, 'maxItems') ?? Infinity, LIMITS.rows, ...ends)
  const positions = Math.min(max, Math.max(0, ...spec.rules.map((rule) => rule.prefixItems.length)))
  const min = Math.min(tightest(spec, 'minItems') ?? 0, max)
  const isClosedTuple = positions > 0 && !spec.rules.some((rule) => rule.items ?? rule.unevaluatedItems)
  return { positions, min, max: isClosedTuple ? Math.max(positions, min) : max }
}

export function askList(list: Container): Outcome {
  const { scope, place, spec, typed } = list
  const { positions, min } = listSize(spec)
  const typedRows = listOf(typed)
  const askRow = (index: number, requiredBy?: string) => {
    const stated = spec.rules.flatMap((rule) => rowRules(rule, index))
    const rules = stated.length > 0 ? stated : spec.rules.flatMap((rule) => rule.unevaluatedItems ?? [])
    const role = index < positions ? 'position' : 'row'
    const row = { pointer: childPointer(place.pointer, index), name: String(index), ui: rowUi(place.ui, index) }
    // Without this a list that must hold itself would unfold for ever.
    const unopened = place.unopened + (typed === undefined && closureOf(rules).some((rule) => rule.recursive) ? 1 : 0)
    return list.ask(scope, { ...row, requiredBy, role, unopened }, rules, typedRows[index])
  }

  const shown = Math.max(
    typedRows.length,
    positions,
    scope.filling && place.requiredBy && place.unopened < 2 ? Math.min(min, 20) : 0,
  )
  const asOptional = Array.from({ length: shown }, (_, index) => askRow(index))
  const count = asOptional.filter((row) => row.value !== undefined).length
  const last = asOptional.findLastIndex((row) => row.value !== undefined)
  // Blank rows are dropped, unless they are needed to reach the minimum or to keep a tuple's positions.
  let lacking = place.requiredBy || count > 0 ? min - count : 0
  const rows = asOptional.map((row, index) => {
    if (row.value !== undefined || (lacking <= 0 && !(index < positions && index < last))) return row
    lacking--
    return askRow(index, 'required')
  })

  const content = rows.flatMap((row) => (row.value !== undefined ? [row.value] : row.requiredBy ? [null] : []))
  const outcome = conclude(list, rows, content)
  if (typed === undefined && !scope.filling && place.role !== 'root')
    return { ...outcome, value: undefined, issues: missing(place, 'list') }
  return { ...outcome, mayStayEmpty: min === 0 && positions === 0 }
}
