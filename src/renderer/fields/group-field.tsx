import type { FieldProps } from '@rjsf/utils'
import { Fragment, useContext } from 'react'
import { flushSync } from 'react-dom'
import { takesExtras } from '../../core/runtime.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { useFormTools } from '../state/use-store.ts'
import { useField } from './field-context.ts'
import { LazyAddExtra, LazyRemoveExtra } from './lazy-fields.ts'
import { QuestionView } from '../rjsf/question-view.tsx'
import { RemovedNotice } from './removed-notice.tsx'
import { ShapeChooser } from './shape-chooser.tsx'
import { StepContext } from './step-context.ts'

export function GroupField({ registry, readonly, uiSchema }: FieldProps) {
  const { question, parts = [] } = useField()
  const { store, idOf } = useFormTools()
  const { t } = useTranslator()
  const step = useContext(StepContext)
  const { pointer, shapes, spec } = question

  if (question.closed) {
    const open = () => {
      flushSync(() => store.answer(pointer, {}))
      focusQuestion(idOf(pointer))
    }
    return (
      <button type="button" className="dx-button dx-secondary" data-action="open" onClick={open}>
        {t('add', { label: String(uiSchema?.['ui:title']) })}
      </button>
    )
  }

  const page = question.role === 'root' ? step : undefined
  const byName = new Map(parts.map((part) => [part.name, part]))
  const shown = page ? page.names.flatMap((name) => byName.get(name) ?? []) : parts
  const hasOwnControls = page?.isLast ?? true
  // A choice of shape goes right above the questions that it decides.
  const owned = new Set(shapes.flatMap((choice) => choice.shapes.flatMap((shape) => shape.owns)))
  const firstOwned = shown.findIndex(({ name }) => owned.has(name))
  const choosers =
    hasOwnControls && shapes.map((choice) => <ShapeChooser key={choice.union} choice={choice} readonly={readonly} />)
  const draw = ({ key, pointer: part }: (typeof parts)[number]) => (
    <Fragment key={key}>
      <QuestionView pointer={part} registry={registry} readonly={readonly} />
      {!readonly && store.evaluation.questions.get(part)?.role === 'extra' && <LazyRemoveExtra pointer={part} />}
    </Fragment>
  )
  return (
    <>
      {(firstOwned < 0 ? shown : shown.slice(0, firstOwned)).map(draw)}
      {choosers}
      {firstOwned >= 0 && shown.slice(firstOwned).map(draw)}
      {hasOwnControls && !readonly && <RemovedNotice />}
      {hasOwnControls && !readonly && takesExtras(spec.nodes) && <LazyAddExtra />}
    </>
  )
}
