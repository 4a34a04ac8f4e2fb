import { listOf } from '../../json.ts'
import { LIMITS } from '../../limits.ts'
import { memoised } from '../../memoised.ts'
import { childPointer } from '../../pointer.ts'
import { rowNodes } from '../../schema/parts.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { conclude, type Container } from './container.ts'
import { takesExtras } from './group-members.ts'
import { requiredIssues } from '../answers/issues.ts'
import type { Outcome, QuestionLocation, Question, QuestionSpec } from '../question.ts'
import { tightest } from '../spec/spec.ts'
import { rowUi } from '../spec/ui-schema.ts'

/** How many untouched levels of a recursive list are unfolded. */
export const MAX_UNOPENED = 2

/** How many rows a list has places for, and how many it may have. */
export const listSize = memoised((spec: QuestionSpec): { positions: number; min: number; max: number } => {
  const ends = spec.nodes.flatMap((node) =>
    node.items?.never || node.unevaluatedItems?.never ? node.prefixItems.length : [],
  )
  const max = Math.min(tightest(spec, 'maxItems') ?? Infinity, LIMITS.rows, ...ends)
  const positions = Math.min(max, Math.max(0, ...spec.nodes.map((node) => node.prefixItems.length)))
  const min = Math.min(tightest(spec, 'minItems') ?? 0, max)
  const isClosedTuple = positions > 0 && !spec.nodes.some((node) => node.items ?? node.unevaluatedItems)
  return { positions, min, max: isClosedTuple ? Math.max(positions, min) : max }
})

/** The nodes of each position of a tuple, and last those of every further row. */
const nodesByIndex = memoised(({ nodes }: QuestionSpec): SchemaNode[][] => {
  const longest = Math.max(0, ...nodes.map((node) => node.prefixItems.length))
  return Array.from({ length: longest + 1 }, (_, index) => {
    const stated = nodes.flatMap((node) => rowNodes(node, index))
    return stated.length > 0 ? stated : nodes.flatMap((node) => node.unevaluatedItems ?? [])
  })
})

function askRow({ context, location, spec, typed, ask }: Container, index: number, requiredBy?: string): Question {
  const row: QuestionLocation = {
    pointer: childPointer(location.pointer, index),
    name: String(index),
    requiredBy,
    ui: rowUi(location.ui, index),
    role: index < listSize(spec).positions ? 'position' : 'row',
    unopened: location.unopened,
  }
  const nodes = nodesByIndex(spec)
  return ask(context, row, nodes[Math.min(index, nodes.length - 1)] ?? [], listOf(typed)[index])
}

/** Asks each row as optional. It stops at the first answer past `maxItems`, after which the list is wrong anyway. */
function askRows(list: Container, atLeast: number): Question[] {
  const maxItems = tightest(list.spec, 'maxItems') ?? Infinity
  const rows: Question[] = []
  let answered = 0
  while (rows.length < atLeast || (rows.length < listOf(list.typed).length && answered <= maxItems)) {
    const row = askRow(list, rows.length)
    if (row.value !== undefined) answered++
    rows.push(row)
  }
  return rows
}

/** A row that a list needs has to hold something, even if each of its questions is optional. */
function askNeededRow(list: Container, index: number): Question {
  const row = askRow(list, index, 'required')
  const canHoldAnswer = row.children.length > 0 || row.kind === 'list' || takesExtras(row.spec.nodes)
  const isEmpty = row.issues.length === 0 && !row.given && !row.hasDefault
  if (row.role !== 'row' || !isEmpty || !canHoldAnswer) return row
  const key = row.kind === 'list' ? 'required.list' : 'required.row'
  return { ...row, issues: [{ pointer: row.pointer, code: 'minItems', key }] }
}

/** Blank rows are dropped, unless they are needed to reach the minimum or to keep a tuple's positions. */
function requireRows(list: Container, rows: Question[]): Question[] {
  const { positions, min } = listSize(list.spec)
  const answered = rows.filter((row) => row.value !== undefined).length
  const last = rows.findLastIndex((row) => row.value !== undefined)
  let lacking = list.location.requiredBy || answered > 0 ? min - answered : 0
  return rows.map((row, index) => {
    const keepsPosition = index < positions && index < last
    if (row.value !== undefined || (lacking <= 0 && !keepsPosition)) return row
    lacking--
    return askNeededRow(list, index)
  })
}

export function askList(list: Container, rowsToShow = 0): Outcome {
  const { location, spec, typed } = list
  const { positions, min } = listSize(spec)
  const openPositions = location.unopened > MAX_UNOPENED ? 0 : positions
  const rows = requireRows(list, askRows(list, Math.max(rowsToShow, openPositions)))

  const judged = rows.flatMap((row) => (row.value !== undefined ? [row.value] : row.requiredBy ? [null] : []))
  const outcome = conclude(list, rows, judged.concat(listOf(typed).slice(rows.length)))
  if (typed === undefined && location.role !== 'root')
    return { ...outcome, value: undefined, issues: requiredIssues(location, 'list') }
  return { ...outcome, mayStayEmpty: min === 0 && positions === 0 }
}
