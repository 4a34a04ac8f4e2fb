// Where a question's keywords and directives are written, or would be.
import {
  childPointer,
  labelCarriers,
  readableName,
  readLabels,
  UNDETERMINED,
  valueAt,
  type Labels,
} from '../../../core/tooling.ts'
import { insert, prune, set, type Edit } from '../../../authoring/edits/edit.ts'
import { Draft } from './draft.ts'
import { outwards, type Item, type Outline } from './outline.ts'

/** A value's place. Emptying it removes what is left empty around it, short of `floor`. */
export interface Setting {
  pointer: string
  floor: string
}

export const within = ({ pointer, floor }: Setting, ...keys: (string | number)[]): Setting => ({
  pointer: childPointer(pointer, ...keys),
  floor,
})

export const settingIn = (node: string, ...keys: string[]) => within({ pointer: node, floor: node }, ...keys)

export function keywordOf({ base }: Outline, item: Item, keyword: string): Setting {
  const node = item.nodes.find(({ source }) => source[keyword] !== undefined)
  return settingIn(node ? base + node.pointer : item.pointer, keyword)
}

export function directiveOf({ base }: Outline, item: Item, name: string): Setting {
  const own = item.nodes.find(({ directives }) => directives[name] !== undefined)
  const node = own ?? (name === '__labels' ? labelCarriers(item.slot)[0] : undefined)
  return settingIn(node ? base + node.pointer : item.pointer, '__metadata', name)
}

export const change = ({ document }: Outline, { pointer, floor }: Setting, value: unknown): Edit[] =>
  value === undefined ? prune(document, pointer, floor) : [set(pointer, value)]

/** What a citizen would read as its label. */
export function labelsOf(outline: Outline, item: Item): Labels | undefined {
  const title = item.nodes.map(({ source }) => source.title).find((text) => typeof text === 'string')
  const written = readLabels(valueAt(outline.document, directiveOf(outline, item, '__labels').pointer))
  return written ?? readLabels(title) ?? (item.parent && { [UNDETERMINED]: readableName(item.name) })
}

/** The nodes that would make it required whenever it is asked. */
function requirers({ base }: Outline, { parent, holder }: Item): string[] {
  const certain = parent?.body?.certain.map(({ pointer }) => base + pointer) ?? []
  return [...new Set(holder === undefined ? certain : [holder, ...certain])].map((node) => `${node}/required`)
}

export function isRequired(outline: Outline, item: Item): boolean {
  const lists = requirers(outline, item).map((pointer) => valueAt(outline.document, pointer))
  return lists.some((list) => Array.isArray(list) && list.includes(item.name))
}

export function setRequired(outline: Outline, item: Item, wanted: boolean): Edit[] {
  if (wanted === isRequired(outline, item)) return []
  if (wanted)
    return requirers(outline, item)
      .slice(0, 1)
      .map((list) => insert(list, item.name))
  const draft = new Draft(outline)
  for (const list of requirers(outline, item)) draft.drop(list, item.name)
  return draft.edits
}

/** Whether another question is made from the same definition, so that a change may reach that too. */
export function isShared({ items }: Outline, item: Item): boolean {
  const nodes = new Set(item.nodes)
  const [others, around] = [[...items.values()], outwards(item)]
  return others.some((other) => !around.includes(other) && other.nodes.some((node) => nodes.has(node)))
}
