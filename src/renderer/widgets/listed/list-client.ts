import {
  choiceKey,
  findInList,
  rowsOf,
  searchList,
  type ChoiceFilter,
  type ChoicePage,
  type ChoiceSource,
  type ListChoice,
} from '../../../core/runtime.ts'
import type { FormStore } from '../../state/form-store.ts'

/** One question's list, as the other answers narrow it. */
export interface ListRequest {
  pointer: string
  source: ChoiceSource
  filter: ChoiceFilter
}

/** A list that the host gave as rows needs no request. */
export function localPage(store: FormStore, { source, filter }: ListRequest, search: string): ChoicePage | undefined {
  const rows = rowsOf(store.form.options.lists, source)
  return rows && searchList(rows, { filter, search })
}

export async function fetchPage(store: FormStore, request: ListRequest, search: string, signal: AbortSignal) {
  const { pointer, source, filter } = request
  const page = await store.options.choices?.({ pointer, rule: source.rule, filter, search, signal })
  if (!page) throw new Error('The form was given neither this list nor a service for choices')
  // Another back end may give numbers.
  return { ...page, choices: page.choices.map((choice) => ({ ...choice, value: String(choice.value) })) }
}

/** Null where the list is known not to have the value, and undefined where it has yet to say. */
export function knownChoice(store: FormStore, { source, filter }: ListRequest, value: string) {
  const rows = rowsOf(store.form.options.lists, source)
  return rows ? (findInList(rows, filter, value) ?? null) : store.lookedUp.get(choiceKey(source, filter, value))
}

export function remember(store: FormStore, { source, filter }: ListRequest, value: string, choice: ListChoice | null) {
  store.lookedUp.set(choiceKey(source, filter, value), choice)
}

/** Finds out whether the list has these values, and what they are called. `start` is its first page, if that is here. */
export async function lookUp(
  store: FormStore,
  request: ListRequest,
  values: string[],
  signal: AbortSignal,
  start?: ChoicePage,
): Promise<void> {
  const first = start ?? (await fetchPage(store, request, '', signal))
  for (const value of values) {
    const among = ({ choices }: ChoicePage) => choices.find((choice) => choice.value === value)
    const isDecided = among(first) !== undefined || !first.hasMore
    if (!isDecided && knownChoice(store, request, value)) continue
    const page = isDecided ? first : await fetchPage(store, request, value, signal)
    const choice = among(page)
    // A service finds by label alone, perhaps, so only the server can say that its long list lacks a value.
    const isAbsent = isDecided || (!page.hasMore && request.source.list !== undefined)
    if (choice || isAbsent) remember(store, request, value, choice ?? null)
  }
  store.refresh()
}
