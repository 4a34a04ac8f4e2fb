import { distinct, valueKey } from './choices.ts'
import { follow, type Link, type LinkScope, type Offer } from './links.ts'
import type { Choice, Question } from './question.ts'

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
  const selectors = (spec.enumFrom ?? []).map((text) => follow(scope, text, question))
  const wantsText = (spec.item ?? spec).types?.every((type) => type === 'string' || type === 'null') ?? false
  const key = JSON.stringify([wantsText, selectors.map((selector) => selector.key)])
  const known = scope.offered.get(key)
  if (known) return known

  // Stored before it is filled, so that selectors which form a circle come to an end.
  const offer: Offer = { choices: [], keys: new Set() }
  scope.offered.set(key, offer)
  const selections = selectors.map((selector) => selector.select())
  const lent = selections.flatMap(({ found }) => found.flatMap((source) => lentBy(scope, source)))
  offer.choices = distinct(wantsText ? lent.map((choice) => ({ ...choice, value: String(choice.value) })) : lent)
  offer.keys = new Set(offer.choices.map((choice) => valueKey(choice.value)))
  offer.source = selections.map(({ nearest }) => nearest?.pointer).find(Boolean)
  return offer
}

export function linkChoices(scope: LinkScope, question: Question): Link {
  const { choices, keys, source } = offerFor(scope, question)
  const { pointer, value, kind } = question
  const chosen = value === undefined || value === null ? [] : kind === 'choices' ? [value].flat() : [value]
  const isOffered = chosen.every((entry) => keys.has(valueKey(entry)))
  return { choices, source, issue: isOffered ? undefined : { pointer, code: 'enum', key: 'enum' } }
}
