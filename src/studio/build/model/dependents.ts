import { childPointer, isWithin, listOf, parentPointer } from '../../../core/tooling.ts'
import { lastKey, remove } from '../../../authoring/edits/edit.ts'
import { askingOf, branchOf, clearBranch, setCondition } from './branch.ts'
import { Draft } from './draft.ts'
import { mentionsIn } from './mentions.ts'
import { idAt, isInside, type Item, type Outline } from './outline.ts'
import { orderLists } from './places.ts'
import { judgesOf, referencesIn, slotsAround } from './references.ts'

/** Something outside a question that needs it. */
export type Dependent =
  /** A question with a sentence about it. */
  | { by: 'condition'; item: Item }
  /** A question with a selector or an expression that names it. */
  | { by: 'reference'; item: Item; pointer: string }
  /** Keywords that the builder has no sentence for. */
  | { by: 'rule'; pointer: string }

function conditionalOn(outline: Outline, item: Item) {
  return [...outline.items.values()].flatMap((other) => {
    const asking = other.isConditional && !isInside(other, item) ? askingOf(outline, other) : undefined
    if (asking?.when !== 'condition') return []
    const tests = asking.condition.tests.filter(({ subject }) => !isInside(subject, item))
    return tests.length < asking.condition.tests.length ? { other, asking, rest: { ...asking.condition, tests } } : []
  })
}

export function dependentsOf(outline: Outline, item: Item): Dependent[] {
  const conditions = conditionalOn(outline, item)
  const references = referencesIn(outline).filter(
    ({ from, to }) => to === item.slot && !slotsAround(from).includes(item.slot),
  )
  const users = new Map(
    references.map(({ pointer }) => [outline.items.get(idAt(outline, pointer)) ?? outline.root, pointer]),
  )

  // A sentence's `if` is a rule too if it outlasts the sentence, as where it has an `else`.
  const draft = new Draft(outline)
  dropConditionsOn(draft, item.id)
  const lasting = new Set(draft.outline && rulesOn(draft.outline, item.id).map(({ source }) => source))
  const isSentence = (pointer: string) =>
    conditions.some(({ asking }) => isWithin(pointer, `${asking.branch.pointer}/if`))
  const rules = rulesOn(outline, item.id).filter(({ pointer, source }) => lasting.has(source) || !isSentence(pointer))
  return [
    ...conditions.map(({ other }): Dependent => ({ by: 'condition', item: other })),
    ...[...users].map(([user, pointer]): Dependent => ({ by: 'reference', item: user, pointer })),
    ...rules.map(({ pointer }): Dependent => ({ by: 'rule', pointer })),
  ]
}

/** One place in each node that reads a question, besides those that declare or require it. */
function rulesOn(outline: Outline, id: string): { pointer: string; source: unknown }[] {
  const { parent, name = '' } = outline.items.get(id) ?? {}
  const object = parent?.body?.slot
  return (object ? judgesOf(object) : []).flatMap((node) => {
    const isTest = !object?.nodes.includes(node)
    const reads = mentionsIn(outline, node, name).filter(
      ({ pointer }) => isTest || !['properties', 'required'].includes(lastKey(parentPointer(pointer))),
    )
    return reads[0] ? { pointer: reads[0].pointer, source: node.source } : []
  })
}

/** Takes the tests on a question out of every sentence. A question that is left with none is always asked. */
function dropConditionsOn(draft: Draft, id: string): void {
  const dependents = () => {
    const item = draft.outline?.items.get(id)
    return draft.outline && item ? conditionalOn(draft.outline, item) : []
  }
  for (const { other: first } of dependents()) {
    const current = dependents().find(({ other }) => other.id === first.id)
    const outcome = draft.outline && current && setCondition(draft.outline, current.other, current.rest)
    if (Array.isArray(outcome)) draft.add(...outcome)
  }
}

/** Removes a question, and its part in sentences. Selectors, expressions and other rules are left to the author. */
export function removeItem(outline: Outline, item: Item) {
  const draft = new Draft(outline)
  for (const list of orderLists(outline, item.parent)) draft.drop(list, item.name, true)
  if (outline.base && draft.at(item.ui) !== undefined) draft.add(remove(item.ui))
  dropConditionsOn(draft, item.id)

  // Clearing one branch can renumber the rest, so each is sought afresh.
  for (;;) {
    const parent = draft.outline?.items.get(item.parent?.id ?? '')
    const holder = parent?.body?.slot.nodes
      .map((node) => outline.base + node.pointer)
      .find(
        (node) =>
          draft.at(declaration(node, item)) !== undefined || listOf(draft.at(`${node}/required`)).includes(item.name),
      )
    if (holder === undefined) return draft.edits
    draft.drop(`${holder}/required`, item.name)
    if (draft.at(declaration(holder, item)) !== undefined) draft.add(remove(declaration(holder, item)))
    const branch = branchOf(outline.base, parent, holder)
    if (branch) clearBranch(draft, branch, holder)
  }
}

const declaration = (holder: string, { name }: Item) => childPointer(holder, 'properties', name)
