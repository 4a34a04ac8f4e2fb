// What can be told from the two schemas alone, whichever branch a draft is in.
import type { Form } from '../../evaluate/evaluation.ts'
import type { QuestionSpec } from '../../evaluate/question.ts'
import { valueKey } from '../../evaluate/spec/choices.ts'
import { buildSpec } from '../../evaluate/spec/spec.ts'
import { canonicalJson, member, sameJson } from '../../json.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { cellOf, rowsOf } from '../../lists/list.ts'
import { memoised } from '../../memoised.ts'
import { effect, listed, type DraftEffect } from './draft-effect.ts'
import { isAsked, type SlotPairs } from './slot-pairs.ts'

const KEYWORD_RULES = ['pattern', 'format', 'multipleOf', 'uniqueItems']
const DIRECTIVE_RULES = [
  '__timeliness',
  '__rules',
  '__input',
  '__maxWords',
  '__upload',
  '__exclusive',
  '__validationApi',
  '__enumFrom',
]

/** As each of its declarations would ask it. */
const specsOf = memoised((slot: Slot) => slot.declared.map((node) => buildSpec([...slot.sure, node])))

const takesAnswer = (slot: Slot) => isAsked(slot) && slot.types.size > 0 && slot.carriers('__compute').length === 0
const isLocked = (slot: Slot) => slot.nodes.some((node) => member(node.directives.__prefill, 'locked') === true)
const labelsOf = (slot: Slot) =>
  specsOf(slot)
    .map((spec) => spec.labels ?? spec.title)
    .find(Boolean)

/** Undefined where the answer is open, or where the choices cannot be known here. */
function choicesOf(slot: Slot, { options }: Form): unknown[] | undefined {
  const offeredBy = ({ choiceSource, choices, hasLinkedChoices }: QuestionSpec) =>
    choiceSource
      ? rowsOf(options.lists, choiceSource)?.map((row) => cellOf(row, 'value'))
      : hasLinkedChoices
        ? undefined
        : choices?.map(({ value }) => value)
  const lists = specsOf(slot)
    .map(offeredBy)
    .filter((list) => list !== undefined)
  return lists.length > 0 ? lists.flat() : undefined
}

function stricterRules(before: Slot, after: Slot): string[] {
  const written = (slot: Slot, name: string) =>
    slot.nodes.flatMap((node) => (node.assertions[name] ?? node.directives[name] ?? []) as unknown[])
  // An edit to a rule's message refuses nothing more.
  const meaning = (rule: unknown) =>
    canonicalJson(
      JSON.parse(JSON.stringify(rule, (key, part: unknown) => (key.endsWith('message') ? undefined : part))),
    )
  const limits = new Set(
    after.nodes.flatMap((node) => Object.keys(node.assertions)).filter((name) => /^(min|max|exclusiveM)/.test(name)),
  )
  const tighter = [...limits].flatMap((name) => {
    const isLower = /^(min|exclusiveMin)/.test(name)
    const [was, is] = [before, after].map((slot) =>
      (isLower ? Math.max : Math.min)(...written(slot, name).map(Number)),
    ) as [number, number]
    return (isLower ? is > was : is < was) ? `${name} ${is}${Number.isFinite(was) ? `, was ${was}` : ''}` : []
  })
  const changed = [...KEYWORD_RULES, ...DIRECTIVE_RULES].filter((name) => {
    const known = new Set(written(before, name).map(meaning))
    return written(after, name).some((rule) => rule !== false && !known.has(meaning(rule)))
  })
  return [...tighter, ...changed]
}

function removal(slot: Slot, added: Slot[], holder: Slot): DraftEffect {
  const labels = labelsOf(slot)
  const heir = added.find((other) => other.name === slot.name || (labels && sameJson(labelsOf(other), labels)))
  const advice = !heir
    ? ''
    : heir.parent === holder
      ? ` If it has become "${heir.path}", give that "__renamedFrom": ["${slot.name}"].`
      : ` An answer cannot follow its question into another group, as to "${heir.path}".`
  return effect(slot.path, 'removed', `is removed, so drafts lose its answer.${advice}`)
}

function* effectsOnPair(before: Slot, after: Slot, forms: Record<'before' | 'after', Form>): Generator<DraftEffect> {
  const { path } = before
  if (before.name !== after.name && !before.isRow && after.name !== '*')
    yield effect(path, 'renamed', `is now "${after.path}". Drafts keep its answer.`)
  if (!takesAnswer(before)) return
  if (after.carriers('__compute').length > 0)
    yield effect(path, 'replaced', 'is now computed, which replaces what was typed.')
  if (isLocked(after) && !isLocked(before))
    yield effect(path, 'replaced', 'is now locked to a claim, which replaces what was typed.')

  const [offered, stillOffered] = [choicesOf(before, forms.before), choicesOf(after, forms.after)]
  const kept = new Set(stillOffered?.map(valueKey))
  const withdrawn = stillOffered ? [...new Set(offered)].filter((value) => !kept.has(valueKey(value))) : []
  const isRowOfChoices = before.isRow && before.parent && specsOf(before.parent).some(({ kind }) => kind === 'choices')
  if (withdrawn.length > 0 && !isRowOfChoices)
    yield effect(path, 'choice_withdrawn', `no longer offers ${listed(withdrawn)}. Drafts with such a choice lose it.`)

  const defaultsOf = (slot: Slot) => [
    ...new Set(slot.nodes.flatMap((node) => canonicalJson(node.source.default) ?? [])),
  ]
  if (!sameJson(defaultsOf(before), defaultsOf(after)))
    yield effect(path, 'default_changed', 'has another default, which drafts that left it alone will get.')

  const rules = stricterRules(before, after)
  if (rules.length > 0)
    yield effect(
      path,
      'stricter',
      `has new or changed rules (${rules.join('; ')}). An answer is kept, but may need correcting.`,
    )
}

export function writtenEffects(pairs: SlotPairs, forms: Record<'before' | 'after', Form>): DraftEffect[] {
  const inherited = new Set(pairs.before.map((slot) => pairs.laterOf(slot)))
  const added = pairs.after.filter((slot) => !inherited.has(slot) && takesAnswer(slot))
  const onEarlier = pairs.before.flatMap((slot) => {
    const [later, holder] = [pairs.laterOf(slot), slot.parent && pairs.laterOf(slot.parent)]
    if (later) return [...effectsOnPair(slot, later, forms)]
    // Where its group is gone, or is no longer one, that says it all.
    const isInSameKind = holder?.types.has(slot.isRow ? 'array' : 'object')
    return holder && isInSameKind && takesAnswer(slot) ? [removal(slot, added, holder)] : []
  })
  // A recursion is outlined only so deep, and not to the same depth in both versions.
  const isNew = ({ parent, name, isRow }: Slot) =>
    !isRow && pairs.before.some((slot) => pairs.laterOf(slot) === parent && !slot.properties.has(name))
  const onNew = added
    .filter(isNew)
    .map((slot) =>
      effect(slot.path, 'added', slot.isRequired ? 'is new, and drafts will need an answer to it.' : 'is new.'),
    )
  return [...onEarlier, ...onNew]
}
