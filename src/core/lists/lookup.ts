// How a back end offers and verifies choices. The server and the mocks differ only in where their lists are.
import type { ChoiceSource } from '../directives/choices/meaning.ts'
import type { AnswerError, ListedAnswer } from '../form.ts'
import { isRecord } from '../json.ts'
import { readLabels, UNDETERMINED } from '../labels.ts'
import { LIMITS } from '../limits.ts'
import { cleanText } from '../text/clean-text.ts'
import { findInList, type ChoiceFilter, type ChosenLabels, type ListChoice, type ListRow } from './list.ts'
import { CHOICES_AT_ONCE, searchList, type ChoicePage, type ChoiceQuery } from './search-list.ts'

/** Either gives nothing where the list cannot be had just now. */
export interface ChoiceProviders {
  rows(list: string): readonly ListRow[] | undefined
  ask(api: string, query: Required<ChoiceQuery> & { pointer: string }): Promise<ListChoice[] | undefined>
}

/** The choices in a service's reply. Throws if it is not `{ choices: [{ value, labels }] }`. */
export function readServiceChoices(reply: unknown): ListChoice[] {
  if (!isRecord(reply) || !Array.isArray(reply.choices)) throw new Error('The reply has no list "choices"')
  const choices = reply.choices.map((choice: unknown) => {
    const { value: given, labels } = isRecord(choice) ? choice : {}
    const value = typeof given === 'string' || typeof given === 'number' ? cleanText(String(given)) : ''
    if (value === '') throw new Error('A choice in the reply has no "value"')
    return { value, labels: readLabels(labels) ?? { [UNDETERMINED]: value } }
  })
  return [...new Map(choices.map((choice) => [choice.value, choice])).values()]
}

/** Only the columns that the form names, so that a caller cannot find out what the others hold. */
function declaredFilter(source: ChoiceSource, given: ChoiceFilter = {}): ChoiceFilter | undefined {
  const columns = Object.keys(source.filter ?? {})
  if (!columns.every((column) => Object.hasOwn(given, column))) return undefined
  return Object.fromEntries(Object.entries(given).filter(([column]) => columns.includes(column)))
}

export async function offerChoices(
  providers: ChoiceProviders,
  source: ChoiceSource,
  { pointer, search = '', ...query }: ChoiceQuery & { pointer: string },
): Promise<ChoicePage | undefined> {
  const filter = declaredFilter(source, query.filter)
  if (!filter) return { choices: [], hasMore: false }
  if (source.list !== undefined) {
    const rows = providers.rows(source.list)
    return rows && searchList(rows, { filter, search })
  }
  const choices = await providers.ask(String(source.api), { pointer, filter, search })
  if (!choices || choices.length <= CHOICES_AT_ONCE) return choices && { choices, hasMore: false }
  // A service may leave the searching to us.
  return searchList(
    choices.map(({ value, labels }) => ({ en: labels[UNDETERMINED], ...labels, value })),
    { search },
  )
}

export interface VerifiedChoices {
  chosen: ChosenLabels
  errors: AnswerError[]
  /** The pointer of the answer whose list could not be had, after which no more were looked up. */
  unchecked: string[]
}

/** Finds each answer in its list. After `deadline`, a service is asked nothing more. */
export async function verifyChoices(
  providers: ChoiceProviders,
  answers: ListedAnswer[] = [],
  deadline = Infinity,
): Promise<VerifiedChoices> {
  const replies = new Map<string, ListChoice[] | undefined>()

  /** Null where the list does not have it. */
  async function find({ source, filter, pointer }: ListedAnswer, value: string) {
    if (source.list !== undefined) {
      const rows = providers.rows(source.list)
      return rows && (findInList(rows, filter, value) ?? null)
    }
    // A service with a long list gives only its start until it is searched.
    for (const search of ['', value]) {
      const key = JSON.stringify([source.rule, filter, search])
      if (!replies.has(key) && Date.now() < deadline)
        replies.set(key, await providers.ask(String(source.api), { pointer, filter, search }))
      const choices = replies.get(key)
      const choice = choices?.find((offered) => offered.value === value)
      if (choice || !choices) return choice
    }
    return null
  }

  const verified: VerifiedChoices = { chosen: {}, errors: [], unchecked: [] }
  for (const answer of answers) {
    if (verified.errors.length >= LIMITS.errors) break
    for (const value of new Set(answer.values)) {
      const choice = await find(answer, value)
      if (choice === undefined) return { ...verified, unchecked: [answer.pointer] }
      if (choice === null) {
        verified.errors.push(answer.error)
        break
      }
      ;(verified.chosen[answer.cleanPointer] ??= []).push(choice)
    }
  }
  return verified
}
