import type { FieldProps, Registry } from '@rjsf/utils'
import { memo } from 'react'
import { flushSync } from 'react-dom'
import { childPointer, isolate, listSize, questionLabel, uiOption } from '../../core/runtime.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useMessageContext } from '../language/use-message-context.ts'
import { removePart, upTo } from '../state/removals.ts'
import { useFormTools } from '../state/use-store.ts'
import { useField } from './field-context.ts'
import { QuestionView } from '../rjsf/question-view.tsx'
import { removeAndFocusNotice, RemovedNotice } from './removed-notice.tsx'
import { ShapeChooser } from './shape-chooser.tsx'

interface RowProps {
  list: string
  index: number
  registry: Registry
  readonly?: boolean
  removable: boolean
  canRise: boolean
  canSink: boolean
}

const Row = memo(function Row({ list, index, registry, readonly, removable, canRise, canSink }: RowProps) {
  const { store, idOf, announce } = useFormTools()
  const messageContext = useMessageContext()
  const { t } = messageContext
  const pointer = childPointer(list, index)
  const row = messageContext.questions.get(pointer)
  const label = row ? questionLabel(row, messageContext) : ''
  const order = () => upTo(store.evaluation.questions.get(list)?.children.length ?? 0)

  const remove = () => removeAndFocusNotice(idOf(list), () => removePart(store, pointer))
  function move(by: 1 | -1) {
    const to = index + by
    flushSync(() =>
      store.arrangeRows(
        list,
        order().map((other) => (other === index ? to : other === to ? index : other)),
      ),
    )
    announce(t('moved', { label, number: to + 1 }))
    const id = idOf(childPointer(list, to))
    ;(
      document.getElementById(`${id}-${by < 0 ? 'up' : 'down'}`) ??
      document.getElementById(`${id}-${by < 0 ? 'down' : 'up'}`)
    )?.focus()
  }
  const action = (name: 'remove' | 'up' | 'down', onClick: () => void) => (
    <button type="button" className="dx-link" id={`${idOf(pointer)}-${name}`} data-action={name} onClick={onClick}>
      {t(name)}
      <span className="dx-unseen"> {label}</span>
    </button>
  )
  return (
    <div className={row?.role === 'position' ? undefined : 'dx-row'} data-row={pointer}>
      <QuestionView pointer={pointer} registry={registry} readonly={readonly} />
      {(removable || canRise || canSink) && (
        <p className="dx-row-actions">
          {removable && action('remove', remove)}
          {canRise && action('up', () => move(-1))}
          {canSink && action('down', () => move(1))}
        </p>
      )}
    </div>
  )
})

export default function ListField({ registry, readonly, uiSchema }: FieldProps) {
  const { question, parts = [], removal } = useField()
  const { store, idOf, announce } = useFormTools()
  const messageContext = useMessageContext()
  const { pointer, spec, ui } = question
  const { positions, min, max } = listSize(spec)
  const may = (option: string) => !readonly && uiOption(ui, option) !== false

  function add() {
    flushSync(() => store.arrangeRows(pointer, upTo(parts.length + 1)))
    const { questions } = store.evaluation
    const row = questions.get(childPointer(pointer, parts.length))
    if (!row) return
    announce(messageContext.t('added', { label: questionLabel(row, { ...messageContext, questions }) }))
    focusQuestion(idOf(row.pointer))
  }
  const rows = parts.map(({ key }, index) => (
    <Row
      key={key}
      list={pointer}
      index={index}
      registry={registry}
      readonly={readonly}
      removable={index >= positions && may('removable') && (parts.length > 1 || min === 0 || !question.requiredBy)}
      canRise={index > positions && may('orderable')}
      canSink={index >= positions && index < parts.length - 1 && may('orderable')}
    />
  ))
  if (removal && !readonly) rows.splice(removal.index, 0, <RemovedNotice key="removed" />)
  return (
    <>
      {question.shapes.map((choice) => (
        <ShapeChooser key={choice.union} choice={choice} readonly={readonly} />
      ))}
      {rows}
      {parts.length < max && may('addable') && (
        <button
          type="button"
          className="dx-button dx-secondary"
          id={`${idOf(pointer)}-add`}
          data-action="add"
          onClick={add}
        >
          {messageContext.t(parts.length > 0 ? 'list.addAnother' : 'list.add')}
          <span className="dx-unseen"> ({isolate(String(uiSchema?.['ui:title']), messageContext.language)})</span>
        </button>
      )}
    </>
  )
}
