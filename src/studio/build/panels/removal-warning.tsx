import { useId } from 'react'
import { isolate } from '../../../core/tooling.ts'
import { useBuilder } from '../builder.ts'
import { Action } from '../fields/boxes.tsx'
import type { Dependent } from '../model/dependents.ts'
import { fullTitleOf } from '../model/sentence.ts'
import { LineLink } from './source-card.tsx'

interface RemovalWarningProps {
  dependents: Dependent[]
  onRemove(): void
  onKeep(): void
}

/** Says what depends on a question, and what will become of each, before it is removed. */
export function RemovalWarning({ dependents, onRemove, onKeep }: RemovalWarningProps) {
  const { outline, words, t } = useBuilder()
  const id = useId()
  return (
    <div
      className="studio-card studio-warning studio-stack"
      role="alertdialog"
      aria-labelledby={id}
      aria-describedby={`${id}-list`}
      onKeyDown={({ key }) => key === 'Escape' && onKeep()}
    >
      <strong id={id}>{t('builder:dependents')}</strong>
      <ul id={`${id}-list`}>
        {dependents.map((dependent, index) => (
          <li key={index}>
            {t(`builder:dependent.${dependent.by}`, {
              label: 'item' in dependent ? isolate(fullTitleOf(outline, dependent.item, words), words.language) : '',
            })}{' '}
            {dependent.by === 'rule' && <LineLink pointer={dependent.pointer} />}
          </li>
        ))}
      </ul>
      <div className="studio-row">
        <button type="button" className="studio-button" autoFocus onClick={onKeep}>
          {t('builder:keep')}
        </button>
        <Action onClick={onRemove}>{t('builder:removeAnyway')}</Action>
      </div>
    </div>
  )
}
