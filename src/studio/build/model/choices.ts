import {
  childPointer,
  listOf,
  parentPointer,
  reachableNodes,
  readLabels,
  sameAnswerNodes,
  valueAt,
  type Labels,
  type SchemaNode,
} from '../../../core/tooling.ts'
import { insert, move, remove, rename, set, type Edit } from '../../../authoring/edits/edit.ts'
import { Draft, type Outcome } from './draft.ts'
import { newName } from './new-name.ts'
import type { Item, Outline } from './outline.ts'
import { judgesOf, referencesIn } from './references.ts'
import { settingIn, type Setting } from './settings.ts'

export interface Choice {
  value: string | number | boolean
  /** Its entry in `enum` or `oneOf`, and its value there. */
  entry: string
  pointer: string
  labels: Setting
  hints: Setting
}

const TABLES = ['__enumLabels', '__enumHints']

const answerSlot = ({ kind, slot }: Item) => (kind === 'choices' && slot.rows[0]) || slot
const nodesOf = (item: Item) => [...new Set([...item.slot.nodes, ...answerSlot(item).nodes])]
const isValue = (value: unknown): value is Choice['value'] => typeof value !== 'object' && value !== undefined

/** A question's written choices. They have a `list` to add to and reorder, unless several places narrow them. */
export function choicesOf({ base }: Outline, item: Item): { choices: Choice[]; list?: string } {
  const listers = answerSlot(item).nodes.filter(({ values }) => values)
  const union = answerSlot(item)
    .nodes.flatMap(({ unions }) => unions)
    .find(({ branches }) => branches.every(({ source }) => isValue(source.const)))
  if (union) {
    const choices = union.branches.map(({ pointer, source }): Choice => {
      const entry = base + pointer
      const [labels, hints] = [settingIn(entry, '__metadata', '__labels'), settingIn(entry, '__metadata', '__hints')]
      return { value: source.const as Choice['value'], entry, pointer: `${entry}/const`, labels, hints }
    })
    return { choices, list: listers.length === choices.length ? parentPointer(choices[0]?.entry ?? '') : undefined }
  }
  const choices = listers.flatMap((node) =>
    listOf(node.source.enum).flatMap((value, index): Choice | [] => {
      if (!isValue(value)) return []
      const tableFor = (table: string) => {
        const carrier = nodesOf(item).find(({ directives }) => directives[table] !== undefined) ?? node
        return settingIn(base + carrier.pointer, '__metadata', table, String(value))
      }
      const entry = `${base}${node.pointer}/enum/${index}`
      return { value, entry, pointer: entry, labels: tableFor('__enumLabels'), hints: tableFor('__enumHints') }
    }),
  )
  const distinct = choices.filter(({ value }, index) => choices.findIndex((other) => other.value === value) === index)
  return { choices: distinct, list: listers.length === 1 && choices[0] ? parentPointer(choices[0].entry) : undefined }
}

export const labelsOfChoice = ({ document }: Outline, { labels, entry, value }: Choice): Labels | undefined =>
  readLabels(valueAt(document, labels.pointer)) ??
  readLabels(valueAt(document, `${entry}/title`)) ??
  readLabels(String(value))

export function addChoice(outline: Outline, item: Item): Edit[] {
  const { choices, list } = choicesOf(outline, item)
  const values = choices.map(({ value }) => value)
  const numbers = values.filter((value) => typeof value === 'number')
  const value = typeof values[0] === 'number' ? Math.floor(Math.max(...numbers)) + 1 : newName('choice', values)
  return list ? [insert(list, list.endsWith('/enum') ? value : { const: value })] : []
}

export const moveChoice = ({ entry }: Choice, before: number): Edit[] => [move(entry, parentPointer(entry), before)]

/** Where conditions compare the answer with a choice. */
function comparisons({ base, document }: Outline, item: Item, { value, pointer: own }: Choice): string[] {
  const places = ({ pointer, source }: SchemaNode) => [
    `${base}${pointer}/const`,
    ...listOf(source.enum).map((_, index) => `${base}${pointer}/enum/${index}`),
  ]
  const judges = reachableNodes(judgesOf(answerSlot(item)), sameAnswerNodes)
  return judges.flatMap(places).filter((pointer) => pointer !== own && valueAt(document, pointer) === value)
}

/** An expression, or an option such as `equals`, that has the choice beside the question's name. */
function directiveUsing(outline: Outline, item: Item, { value }: Choice): string | undefined {
  const uses = (pointer: string) =>
    valueAt(outline.document, `${parentPointer(pointer)}/equals`) === value ||
    ["'", '"'].some((quote) => String(valueAt(outline.document, pointer)).includes(quote + String(value) + quote))
  return referencesIn(outline).find(({ to, pointer }) => to === item.slot && uses(pointer))?.pointer
}

/** What else the question itself says of a choice: its texts by key, and values such as its default. */
function ownUses({ base, document }: Outline, item: Item, { value }: Choice) {
  const nodes = nodesOf(item).map(({ pointer }) => base + pointer)
  const keys = nodes.flatMap((node) => TABLES.map((table) => settingIn(node, '__metadata', table, String(value))))
  const values = nodes.flatMap((node) =>
    [settingIn(node, 'default'), settingIn(node, '__metadata', '__exclusive')].flatMap(({ pointer, floor }) => {
      const rows = listOf(valueAt(document, pointer)).map((_, index) => childPointer(pointer, index))
      return [pointer, ...rows].map((place) => ({ pointer: place, floor }))
    }),
  )
  return {
    keys: keys.filter(({ pointer }) => valueAt(document, pointer) !== undefined),
    values: values.filter(({ pointer }) => valueAt(document, pointer) === value),
  }
}

/** Changes what is stored for a choice, in its texts and in conditions too. */
export function renameChoice(outline: Outline, item: Item, choice: Choice, value: string): Outcome {
  if (value === choice.value) return []
  if (value === '') return { refused: 'badName' }
  if (choicesOf(outline, item).choices.some((other) => other.value === value)) return { refused: 'takenName' }
  const user = directiveUsing(outline, item, choice)
  if (user) return { refused: 'choiceInUse', pointer: user }
  const { keys, values } = ownUses(outline, item, choice)
  const places = [choice.pointer, ...comparisons(outline, item, choice), ...values.map(({ pointer }) => pointer)]
  return [...places.map((pointer) => set(pointer, value)), ...keys.map(({ pointer }) => rename(pointer, value))]
}

export function removeChoice(outline: Outline, item: Item, choice: Choice): Outcome {
  const user = comparisons(outline, item, choice)[0] ?? directiveUsing(outline, item, choice)
  if (user) return { refused: 'choiceInUse', pointer: user }
  const draft = new Draft(outline)
  const { keys, values } = ownUses(outline, item, choice)
  for (const { pointer, floor } of [...keys, ...values]) draft.prune(pointer, floor)
  return [...draft.edits, remove(choice.entry)]
}
