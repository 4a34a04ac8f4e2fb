import { isExclusive } from '../../directives/exclusive/meaning.ts'
import { valueKey } from '../../evaluate/spec/choices.ts'
import { tightest } from '../../evaluate/spec/spec.ts'
import { listOf } from '../../json.ts'
import { cellOf, passing, rowsOf } from '../../lists/list.ts'
import { memoised } from '../../memoised.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { limitsIn } from '../clues.ts'
import type { Prompt } from './prompt.ts'

/** How many are tried among the choices that no condition tells apart. */
const ALIKE = 8

const listedBy = memoised((node: SchemaNode) => new Set(node.values?.map(valueKey)))

function offered({ spec, link, lists }: Prompt): unknown[] {
  const { choiceSource } = spec
  if (!choiceSource) return (link?.choices ?? spec.choices ?? []).map(({ value }) => value)
  if (!link?.filter) return []
  const rows = rowsOf(lists, choiceSource)
  // What a service offers, only the author's examples can tell.
  if (!rows) return [...spec.nodes, ...(spec.item?.nodes ?? [])].flatMap((node) => listOf(node.source.examples).flat())
  return rows.filter(passing(link.filter)).map((row) => cellOf(row, 'value'))
}

/** One of each sort that conditions and expressions tell apart, and then some more. */
export function choices(prompt: Prompt): unknown[] {
  const { tests, related = [], random } = prompt
  const all = random.shuffled(offered(prompt))
  const listing = tests.filter((node) => node.values)
  const sortOf = (value: unknown) =>
    related.includes(value)
      ? valueKey(value)
      : listing.map((node) => Number(listedBy(node).has(valueKey(value)))).join('')
  return [...new Set([...new Map(all.map((value) => [sortOf(value), value])).values(), ...all.slice(0, ALIKE)])]
}

/** Each is in the order of the page's boxes, as a page would send it. */
export function* selections(prompt: Prompt): Generator<unknown[]> {
  const { spec, tests, related = [] } = prompt
  const [all, leading] = [offered(prompt), choices(prompt)]
  const sociable = [...new Set([...leading, ...all])].filter((value) => !isExclusive(spec, value))
  const inOrder = (chosen: unknown[]) => all.filter((value) => chosen.includes(value))
  const least = Math.max(1, tightest(spec, 'minItems') ?? 1)
  if (all.length === 0) return
  for (const value of leading) yield inOrder([value, ...sociable.filter((other) => other !== value)].slice(0, least))
  const tested = sociable.filter((value) =>
    tests.some((node) => !spec.item?.nodes.includes(node) && listedBy(node).has(valueKey(value))),
  )
  if (tested.length > 1) yield inOrder(tested)
  const counts = [
    ...limitsIn(tests, ['minItems', 'maxItems', 'minContains']),
    ...related.filter(Number.isInteger).map(Number),
  ]
  for (const count of [...counts.flatMap((limit) => [limit, limit + 1]), Math.min(all.length, 20)])
    if (count > 0) yield inOrder(sociable.slice(0, count))
}
