import type { FieldProps, Registry } from '@rjsf/utils'
import { memo } from 'react'
import { flushSync } from 'react-dom'
import { isolate } from '../../core/labels.ts'
import { ownName } from '../../core/messages.ts'
import { childPointer } from '../../core/pointer.ts'
import { listSize } from '../../core/questions/containers.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useVoice } from '../language/use-voice.ts'
import { useFormTools } from '../session/use-session.ts'
import { useAsked } from './question-context.ts'
import { QuestionView } from './question-view.tsx'

const upTo = (length: number) => Array.from({ length }, (_, index) => index)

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
  const { session, idOf, announce } = useFormTools()
  const voice = useVoice()
  const { t } = voice
  const pointer = childPointer(list, index)
  const row = voice.questions.get(pointer)
  const label = row ? ownName(row, voice) : ''
  const order = () => upTo(session.evaluation.questions.get(list)?.children.length ?? 0)

  function remove() {
    flushSync(() =>
      session.arrangeRows(
        list,
        order().filter((other) => other !== index),
      ),
    )
    announce(t('removed', { label }))
    if (!document.getElementById(`${idOf(list)}-add`)) focusQuestion(idOf(list))
    document.getElementById(`${idOf(list)}-add`)?.focus()
  }
  function move(by: 1 | -1) {
    const to = index + by
    flushSync(() =>
      session.arrangeRows(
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

export function ListField({ registry, readonly, uiSchema }: FieldProps) {
  const { question, parts = [] } = useAsked()
  const { session, idOf, announce } = useFormTools()
  const voice = useVoice()
  const { pointer, spec, ui } = question
  const { positions, min, max } = listSize(spec)
  const may = (option: string) => !readonly && uiOption(ui, option) !== false

  function add() {
    flushSync(() => session.arrangeRows(pointer, upTo(parts.length + 1)))
    const { questions } = session.evaluation
    const row = questions.get(childPointer(pointer, parts.length))
    if (!row) return
    announce(voice.t('added', { label: ownName(row, { ...voice, questions }) }))
    focusQuestion(idOf(row.pointer))
  }
  return (
    <>
      {parts.map(({ key }, index) => (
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
      ))}
      {parts.length < max && may('addable') && (
        <button
          type="button"
          className="dx-button dx-secondary"
          id={`${idOf(pointer)}-add`}
          data-action="add"
          onClick={add}
        >
          {voice.t(parts.length > 0 ? 'list.addAnother' : 'list.add')}
          <span className="dx-unseen"> ({isolate(String(uiSchema?.['ui:title']), voice.language)})</span>
        </button>
      )}
    </>
  )
}
