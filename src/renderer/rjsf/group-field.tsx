import type { FieldProps } from '@rjsf/utils'
import { createContext, Fragment, useContext } from 'react'
import { flushSync } from 'react-dom'
import { takesExtras } from '../../core/questions/group-members.ts'
import type { Step } from '../../core/questions/steps.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useWords } from '../language/language-provider.tsx'
import { useFormTools } from '../session/use-session.ts'
import { AddExtra, RemoveExtra } from './extra-properties.tsx'
import { useAsked } from './question-context.ts'
import { QuestionView } from './question-view.tsx'
import { ShapeChooser } from './shape-chooser.tsx'

/** The step being shown, which limits what the root asks. */
export const StepContext = createContext<Step | undefined>(undefined)

export function GroupField({ registry, readonly, uiSchema }: FieldProps) {
  const { question, parts = [] } = useAsked()
  const { session, idOf } = useFormTools()
  const { t } = useWords()
  const step = useContext(StepContext)
  const { pointer, shapes, spec } = question

  if (question.closed) {
    const open = () => {
      flushSync(() => session.answer(pointer, {}))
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
    hasOwnControls && shapes.map((choice) => <ShapeChooser key={choice.fork} choice={choice} readonly={readonly} />)
  const draw = ({ key, pointer: part }: (typeof parts)[number]) => (
    <Fragment key={key}>
      <QuestionView pointer={part} registry={registry} readonly={readonly} />
      {!readonly && session.evaluation.questions.get(part)?.role === 'extra' && <RemoveExtra pointer={part} />}
    </Fragment>
  )
  return (
    <>
      {(firstOwned < 0 ? shown : shown.slice(0, firstOwned)).map(draw)}
      {choosers}
      {firstOwned >= 0 && shown.slice(firstOwned).map(draw)}
      {hasOwnControls && !readonly && takesExtras(spec.rules) && <AddExtra />}
    </>
  )
}
