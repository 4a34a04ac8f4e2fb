import type { WidgetProps } from '@rjsf/utils'
import { useLayoutEffect } from 'react'
import { childPointer, isolate, isWithin, listSize, uiOption, type Question } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { RemovedNotice } from '../../fields/removed-notice.tsx'
import { ShapeChooser } from '../../fields/shape-chooser.tsx'
import { useTranslator } from '../../language/language-provider.tsx'
import type { FormStore } from '../../state/form-store.ts'
import { upTo } from '../../state/removals.ts'
import { useFormTools, useStoreValue } from '../../state/use-store.ts'
import { RowCard } from './row-card.tsx'

/** A file that is still on its way is not yet an answer, but its row is not blank. */
function isBlankRow({ marks }: FormStore, row: Question): boolean {
  const isAnsweredByDefaults = row.hasDefault && row.value !== undefined && row.issues.length === 0
  if (row.given || isAnsweredByDefaults || row.role === 'position') return false
  return !marks.entries().some(([pointer, { transfers }]) => transfers?.length && isWithin(pointer, row.pointer))
}

/** A row that was opened and left blank is forgotten, so that the list's own error says what is lacking. */
function dropBlankRows(store: FormStore, list: string): void {
  const rows = store.evaluation.questions.get(list)?.children ?? []
  const kept = rows.flatMap((row, index) => (isBlankRow(store, row) ? [] : index))
  if (kept.length < rows.length) store.arrangeRows(list, kept)
}

/** The rows of a list that is filled one at a time, to add to, change and remove from. */
export default function RowSummary({ id, label, readonly }: WidgetProps) {
  const { question, removal } = useField()
  const { store, showQuestion } = useFormTools()
  const { t, language } = useTranslator()
  const { pointer, spec, ui } = question
  const rows = useStoreValue(store, () => store.evaluation.questions.get(pointer), Object.is)?.children ?? []
  useLayoutEffect(() => dropBlankRows(store, pointer), [store, pointer])

  const { min, max, positions } = listSize(spec)
  const may = (option: string) => !readonly && uiOption(ui, option) !== false
  const keys = store.rowKeys({ ...question, children: rows })
  const cards = rows.map((row, index) => (
    <RowCard key={keys[index]} row={row} canChange={!readonly} canRemove={index >= positions && may('removable')} />
  ))
  if (removal && !readonly) cards.splice(removal.index, 0, <RemovedNotice key="removed" />)

  function add() {
    store.arrangeRows(pointer, upTo(rows.length + 1))
    showQuestion(childPointer(pointer, rows.length))
  }
  const isLacking = rows.length < min && (rows.length > 0 || (min > 1 && question.requiredBy !== undefined))
  return (
    <>
      {question.shapes.map((choice) => (
        <ShapeChooser key={choice.union} choice={choice} readonly={readonly} />
      ))}
      {/* The focus comes back here from a row's page. The frame of a root has the id itself. */}
      <p id={pointer ? id : undefined} tabIndex={-1} data-row-count={rows.length}>
        {rows.length > 0 ? t('rows:added', { count: rows.length }) : t('rows:none')}
        {isLacking && ` ${t('rows:fewest', { count: min })}`}
      </p>
      {cards}
      {may('addable') &&
        (rows.length < max ? (
          <button type="button" className="dx-button dx-secondary" id={`${id}-add`} data-action="add" onClick={add}>
            {t(rows.length > 0 ? 'list.addAnother' : 'list.add')}
            <span className="dx-unseen"> ({isolate(label, language)})</span>
          </button>
        ) : (
          <p className="dx-hint">{t('rows:full')}</p>
        ))}
    </>
  )
}
