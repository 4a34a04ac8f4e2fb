import type { Link, LinkScope } from '../../evaluate/links/links.ts'
import type { Issue, Question } from '../../evaluate/question.ts'
import { findInList, rowsOf, type ChoiceFilter } from '../../lists/list.ts'
import type { AnswerHooks } from '../meaning.ts'
import type { ChoiceSource } from './meaning.ts'

declare module '../../evaluate/links/links.ts' {
  interface Link {
    /** For `__choices`: the answers that narrow its list, by column. It is missing while one of them is. */
    filter?: ChoiceFilter
  }
}

/** An answer's entries as a list spells them. */
export function chosenValues({ kind, value }: Question): string[] {
  if (value === undefined || value === null) return []
  const entries: unknown[] = kind === 'choices' ? [value].flat() : [value]
  return entries.map((entry) => (typeof entry === 'string' ? entry : JSON.stringify(entry)))
}

export const choiceKey = ({ rule }: { rule: string }, filter: ChoiceFilter, value: string) =>
  JSON.stringify([rule, filter, value])

function readFilter(scope: LinkScope, question: Question, source: ChoiceSource): Pick<Link, 'filter' | 'source'> {
  const filter: [string, ChoiceFilter[string]][] = []
  for (const [column, selector] of Object.entries(source.filter ?? {})) {
    const { found, nearest } = scope.resolveSelector(String(selector), question).select()
    const answers = found
      .flatMap(({ value }) => value)
      .filter((value) => value !== undefined && typeof value !== 'object')
    if (answers.length === 0) return { source: nearest?.pointer || undefined }
    const isSingle = found.length === 1 && !Array.isArray(found[0]?.value)
    filter.push([column, (isSingle ? answers[0] : answers) as ChoiceFilter[string]])
  }
  return { filter: Object.fromEntries(filter) }
}

/** It leaves `choices` unset on a page, since a page clears an answer that is not among those. */
function linkToList(scope: LinkScope, question: Question): Link {
  const { pointer, spec } = question
  const { choiceSource: source } = spec
  if (!source) return {}
  if (scope.chosen) return { choices: scope.chosen[pointer] }

  const link = readFilter(scope, question, source)
  const { filter } = link
  const values = chosenValues(question)
  if (!filter) return values.length > 0 ? { ...link, issue: { pointer, code: 'enum', key: 'enum' } } : link

  const rows = rowsOf(scope.lists, source)
  const isGone = (value: string) =>
    rows ? !findInList(rows, filter, value) : scope.lookedUp?.get(choiceKey(source, filter, value)) === null
  return values.some(isGone) ? { ...link, issue: notInList(pointer) } : link
}

export const notInList = (pointer: string): Issue => ({ pointer, code: 'enum', key: 'choices:gone' })

export const meaning: AnswerHooks = {
  link: {
    appliesTo: ({ choiceSource, kind }) => choiceSource !== undefined && (kind === 'choice' || kind === 'choices'),
    resolve: linkToList,
  },
}
