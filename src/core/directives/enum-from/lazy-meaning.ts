import { distinct, valueKey } from '../../evaluate/spec/choices.ts'
import type { Link, LinkScope } from '../../evaluate/links/links.ts'
import type { Choice, Question } from '../../evaluate/question.ts'
import { memoised } from '../../memoised.ts'
import type { AnswerHooks } from '../meaning.ts'

interface Offer {
  choices: Choice[]
  keys: Set<string>
  source?: string
}

/** Choices by where they come from, so that a thousand rows which share them work them out once. */
const offersIn = memoised<LinkScope, Map<string, Offer>>(() => new Map())

function lentBy(scope: LinkScope, source: Question): Choice[] {
  if (source.value === undefined || source.value === null || source.kind === 'group') return []
  const labelled = source.spec.enumFrom ? offerFor(scope, source).choices : source.spec.choices
  return [source.value]
    .flat()
    .filter((value) => typeof value !== 'object')
    .map((value) => ({
      value,
      labels: labelled?.find((choice) => choice.value === value)?.labels,
      source: source.pointer,
    }))
}

function offerFor(scope: LinkScope, question: Question): Offer {
  const { spec } = question
  const selectors = (spec.enumFrom ?? []).map((text) => scope.resolveSelector(text, question))
  const wantsText = (spec.item ?? spec).types?.every((type) => type === 'string' || type === 'null') ?? false
  const key = JSON.stringify([wantsText, selectors.map((selector) => selector.key)])
  const known = offersIn(scope).get(key)
  if (known) return known

  // Stored before it is filled, so that selectors which form a circle come to an end.
  const offer: Offer = { choices: [], keys: new Set() }
  offersIn(scope).set(key, offer)
  const selections = selectors.map((selector) => selector.select())
  const lent = selections.flatMap(({ found }) => found.flatMap((source) => lentBy(scope, source)))
  offer.choices = distinct(wantsText ? lent.map((choice) => ({ ...choice, value: String(choice.value) })) : lent)
  offer.keys = new Set(offer.choices.map((choice) => valueKey(choice.value)))
  offer.source = selections.map(({ nearest }) => nearest?.pointer).find(Boolean)
  return offer
}

function linkChoices(scope: LinkScope, question: Question): Link {
  const { choices, keys, source } = offerFor(scope, question)
  const { pointer, value, kind } = question
  const chosen = value === undefined || value === null ? [] : kind === 'choices' ? [value].flat() : [value]
  const isOffered = chosen.every((entry) => keys.has(valueKey(entry)))
  return { choices, source, issue: isOffered ? undefined : { pointer, code: 'enum', key: 'enum' } }
}

export const meaning: AnswerHooks = {
  link: {
    appliesTo: ({ enumFrom, kind }) => enumFrom !== undefined && (kind === 'choice' || kind === 'choices'),
    resolve: linkChoices,
  },
}
