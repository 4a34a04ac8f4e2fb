import { useState } from 'react'
import { childPointer, isolate } from '../../../core/tooling.ts'
import { useBuilder } from '../builder.ts'
import { CheckBox, NameBox, Picker } from '../fields/boxes.tsx'
import { LabelsField } from '../fields/labels-field.tsx'
import { dependentsOf, removeItem } from '../model/dependents.ts'
import { leftoversOf } from '../model/leftovers.ts'
import { isInside, stepOf, type Item, type Step } from '../model/outline.ts'
import { placeIn, placeOf, siblingsAt } from '../model/places.ts'
import { renameItem } from '../model/rename.ts'
import { fullTitleOf, titleOf, titleOfStep } from '../model/sentence.ts'
import { directiveOf, isRequired, isShared, setRequired, settingIn } from '../model/settings.ts'
import { useMoves } from '../outline/use-moves.ts'
import { ChoicesEditor } from './choices-editor.tsx'
import { ConditionEditor } from './condition-editor.tsx'
import { DirectiveFields } from './directive-fields.tsx'
import { FormulaEditor } from './formula-editor.tsx'
import { LimitFields } from './limit-fields.tsx'
import { PanelHead } from './panel-head.tsx'
import { RemovalWarning } from './removal-warning.tsx'
import { SourceCard } from './source-card.tsx'

const MOST_CARDS = 12

/** The controls of one question, or of the form itself. */
export function ItemPanel({ item, isNew }: { item: Item; isNew: boolean }) {
  const { outline, act, select, words, t } = useBuilder()
  const [isRemoving, setRemoving] = useState(false)
  const { kind, parent, body } = item
  const title = titleOf(outline, item, words)
  const isDeclared = !parent || item.holder !== undefined

  function remove() {
    const siblings = siblingsAt(placeOf(outline, item))
    const neighbour = siblings[siblings.indexOf(item) - 1] ?? stepOf(outline, item) ?? parent
    const notice = t('builder:removed', { label: isolate(title, words.language) })
    act(removeItem(outline, item), { select: { id: neighbour?.id ?? '', focus: 'outline' }, notice })
  }
  const askToRemove = () => (dependentsOf(outline, item).length > 0 ? setRemoving(true) : remove())
  return (
    <>
      <PanelHead
        entry={item}
        title={title}
        kind={t(`builder:kind.${kind}`)}
        onRemove={parent && isDeclared ? askToRemove : undefined}
      />
      {isRemoving && (
        <RemovalWarning
          dependents={dependentsOf(outline, item)}
          onRemove={remove}
          onKeep={() => select({ id: item.id, focus: 'outline' })}
        />
      )}
      {kind === 'other' && <SourceCard text={t('builder:card.other')} pointer={item.pointer} />}
      {isShared(outline, item) && <p className="studio-card">{t('builder:shared')}</p>}
      {body && item.children.length === 0 && <p className="studio-card">{t('builder:empty')}</p>}
      {isDeclared && (
        <LabelsField
          title={t(parent && kind !== 'guidance' ? 'builder:label' : 'builder:title')}
          setting={directiveOf(outline, item, '__labels')}
          takesFocus={isNew}
        />
      )}
      {kind !== 'other' && <Settings item={item} />}
      {parent && isDeclared && kind !== 'other' && <Address item={item} />}
    </>
  )
}

function Settings({ item }: { item: Item }) {
  const { outline, act, t } = useBuilder()
  const { kind, parent, body } = item
  return (
    <>
      {parent && kind !== 'guidance' && kind !== 'computed' && (
        <CheckBox
          label={t('builder:required')}
          checked={isRequired(outline, item)}
          onChange={(wanted) => act(setRequired(outline, item, wanted))}
        />
      )}
      {(kind === 'choice' || kind === 'choices') && <ChoicesEditor item={item} />}
      {kind === 'computed' && <FormulaEditor item={item} />}
      {kind === 'list' && body && (
        <LabelsField title={t('builder:rowLabel')} setting={settingIn(body.pointer, '__metadata', '__labels')} />
      )}
      {parent && kind !== 'guidance' && <ConditionEditor item={item} />}
      <LimitFields item={item} />
      <DirectiveFields item={item} />
      {kind === 'guidance' && <ConditionEditor item={item} />}

      {leftoversOf(outline, item)
        .slice(0, MOST_CARDS)
        .map(({ keyword, pointer }) => (
          <SourceCard
            key={pointer}
            text={t('builder:card.keyword', { keyword: `\u2066${keyword}\u2069` })}
            pointer={pointer}
          />
        ))}
    </>
  )
}

/** Where a question's answer is kept: in which step or group, and under what name. */
function Address({ item }: { item: Item }) {
  const { outline, act, words, t } = useBuilder()
  const { toPlace } = useMoves()
  const { root, steps, items } = outline
  const groups = [...items.values()].filter((other) => other.body && other !== root && !isInside(other, item))
  const homes = [...(steps.length > 0 ? steps : [root]), ...groups].map((home) => ({
    value: home,
    title: 'index' in home ? titleOfStep(outline, home, words) : fullTitleOf(outline, home, words),
  }))
  const rename = (name: string) =>
    act(renameItem(outline, item, name), { select: { id: childPointer(item.parent?.id ?? '', name), isSame: true } })
  return (
    <>
      {homes.length > 1 && (
        <Picker<Item | Step>
          label={t('builder:home')}
          value={stepOf(outline, item) ?? item.parent ?? root}
          options={homes}
          onChange={(home) => toPlace(item, placeIn(outline, home))}
        />
      )}
      <NameBox label={t('builder:name')} help={t('builder:help.name')} value={item.name} onCommit={rename} />
    </>
  )
}
