import { useState } from 'react'
import { useBuilder } from '../builder.ts'
import { Action, Group, NameBox } from '../fields/boxes.tsx'
import { LabelsField } from '../fields/labels-field.tsx'
import {
  addChoice,
  choicesOf,
  labelsOfChoice,
  moveChoice,
  removeChoice,
  renameChoice,
  type Choice,
} from '../model/choices.ts'
import type { Item } from '../model/outline.ts'
import { textIn } from '../model/sentence.ts'
import { isPlaceholder } from '../model/unfinished.ts'

/** A question's choices in a row, above the controls of the one that is picked. */
export function ChoicesEditor({ item }: { item: Item }) {
  const { outline, act, words, t } = useBuilder()
  const { choices, list } = choicesOf(outline, item)
  const [picked, setPicked] = useState(0)
  const [added, setAdded] = useState(0)
  const index = Math.min(picked, choices.length - 1)
  const choice = choices[index]
  if (!choice) return null

  const titleOf = (one: Choice) => textIn(labelsOfChoice(outline, one), words) || t('builder:none')
  const moveTo = (to: number) => to in choices && act(moveChoice(choice, to > index ? to + 1 : to)) && setPicked(to)
  function add() {
    if (!act(addChoice(outline, item))) return
    setPicked(choices.length)
    setAdded(added + 1)
  }
  return (
    <Group title={t('builder:choices')}>
      <div className="studio-switch">
        {choices.map((one, position) => (
          <button key={position} type="button" aria-pressed={one === choice} onClick={() => setPicked(position)}>
            <bdi>{titleOf(one)}</bdi>
          </button>
        ))}
      </div>
      <LabelsField
        key={added}
        title={t('builder:choiceLabel')}
        setting={choice.labels}
        isNeeded={isPlaceholder(choice)}
        takesFocus={added > 0}
      />
      <details>
        <summary>{t('builder:choiceMore')}</summary>
        <LabelsField title={t('builder:option.hints')} setting={choice.hints} isLong />
        {list && typeof choice.value === 'string' && (
          <NameBox
            label={t('builder:choiceValue')}
            help={t('builder:help.choiceValue')}
            value={choice.value}
            onCommit={(value) => act(renameChoice(outline, item, choice, value))}
          />
        )}
      </details>
      {list && (
        <div className="studio-row">
          <Action onClick={add}>{t('builder:addChoice')}</Action>
          <Action about={titleOf(choice)} onClick={() => moveTo(index - 1)}>
            {t('up')}
          </Action>
          <Action about={titleOf(choice)} onClick={() => moveTo(index + 1)}>
            {t('down')}
          </Action>
          {choices.length > 1 && (
            <Action about={titleOf(choice)} onClick={() => act(removeChoice(outline, item, choice))}>
              {t('remove')}
            </Action>
          )}
        </div>
      )}
    </Group>
  )
}
