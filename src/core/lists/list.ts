import { readLabels, UNDETERMINED, type Labels } from '../labels.ts'
import { LANGUAGES } from '../languages.ts'
import { memoised } from '../memoised.ts'
import { cleanText } from '../text/clean-text.ts'

type Scalar = string | number | boolean

/** A `value`, its label in a column for each language, and any other columns, for filters. */
export type ListRow = Readonly<Record<string, Scalar | null | undefined>>

/** By the name that `__choices` gives them. A list is indexed once, so it must not be changed in place. */
export type Lists = Record<string, readonly ListRow[]>

/** By column: the answer that it must hold, or several of which it must hold one. */
export type ChoiceFilter = Record<string, Scalar | Scalar[]>

export interface ListChoice {
  value: string
  labels: Labels
}

/** What a submission's answers were called when it was sent, by their pointers. */
export type ChosenLabels = Record<string, ListChoice[]>

/** What an evaluation knows of lists. An answer of which it knows nothing passes, for a back end to judge. */
export interface ListKnowledge {
  lists?: Lists
  /** For a page: what a back end has said of answers, by `choiceKey`. Null is for one that its list lacks. */
  lookedUp?: ReadonlyMap<string, ListChoice | null>
  /** For a receipt, which then consults no list. */
  chosen?: ChosenLabels
}

/** A name becomes part of a path, so it cannot lead out of the folder. */
export const isListName = (name: string) => /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]{0,99}$/u.test(name)

export function rowsOf(lists: Lists | undefined, { list }: { list?: string }): readonly ListRow[] | undefined {
  return lists && list !== undefined && Object.hasOwn(lists, list) ? lists[list] : undefined
}

/** A file's headers are read in lower case. A cell is cleaned as an answer is, so that the two compare. */
export function cellOf(row: ListRow, column: string): string {
  const cell = row[column] ?? row[column.toLowerCase()] ?? ''
  return typeof cell === 'string' ? cleanText(cell) : String(cell)
}

export function choiceOf(row: ListRow): ListChoice {
  const value = cellOf(row, 'value')
  const labels = readLabels(Object.fromEntries(LANGUAGES.map((language) => [language, cellOf(row, language)])))
  return { value, labels: labels ?? { [UNDETERMINED]: value } }
}

export function passing(filter: ChoiceFilter): (row: ListRow) => boolean {
  const wanted = Object.entries(filter).map(([column, answer]) => ({
    column,
    cells: new Set([answer].flat().map(String)),
  }))
  return (row) => wanted.every(({ column, cells }) => cells.has(cellOf(row, column)))
}

const byValue = memoised((rows: readonly ListRow[]) => new Map(rows.map((row) => [cellOf(row, 'value'), row])))

export function findInList(rows: readonly ListRow[], filter: ChoiceFilter, value: string): ListChoice | undefined {
  const row = byValue(rows).get(value)
  return row && passing(filter)(row) ? choiceOf(row) : undefined
}
