import { LANGUAGES } from '../languages.ts'
import { memoised } from '../memoised.ts'
import { foldLetters } from '../text/clean-text.ts'
import { cellOf, choiceOf, findInList, passing, type ChoiceFilter, type ListChoice, type ListRow } from './list.ts'

/** The most choices in one reply. A longer list has to be searched. */
export const CHOICES_AT_ONCE = 100

export interface ChoiceQuery {
  filter?: ChoiceFilter
  search?: string
}

export interface ChoicePage {
  choices: ListChoice[]
  hasMore: boolean
}

/** Folding removes line breaks, so one marks where a text starts and ends, and no match spans two texts. */
export const searchTextsOf = memoised((rows: readonly ListRow[]) =>
  rows.map((row) => {
    const texts = new Set(['value', ...LANGUAGES].map((column) => cellOf(row, column)))
    return `\n${[...texts].map(foldLetters).join('\n')}\n`
  }),
)

/** The rows that hold every word: whole matches first, then those that start with the search, then the rest. */
function matching(rows: readonly ListRow[], search: string): ListRow[] {
  const words = [...new Set(search.split(/\s+/).map(foldLetters))]
  const start = `\n${foldLetters(search)}`
  const whole = `${start}\n`
  const ranks: [ListRow[], ListRow[], ListRow[]] = [[], [], []]
  searchTextsOf(rows).forEach((text, index) => {
    const row = rows[index]
    if (!row || !words.every((word) => text.includes(word))) return
    ranks[!text.includes(start) ? 2 : text.includes(whole) ? 0 : 1].push(row)
  })
  return ranks[0].concat(ranks[1], ranks[2])
}

/** A search for a value always finds it, which is how a page learns the labels of an answer in a draft. */
export function searchList(rows: readonly ListRow[], { filter = {}, search = '' }: ChoiceQuery): ChoicePage {
  const exact = findInList(rows, filter, search)
  const choices = exact ? [exact] : []
  const passes = passing(filter)
  for (const row of foldLetters(search) ? matching(rows, search) : rows) {
    if (!passes(row) || cellOf(row, 'value') === exact?.value) continue
    if (choices.length === CHOICES_AT_ONCE) return { choices, hasMore: true }
    choices.push(choiceOf(row))
  }
  return { choices, hasMore: false }
}
