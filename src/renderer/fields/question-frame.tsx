import { helpId, type FieldTemplateProps } from '@rjsf/utils'
import type { FocusEvent } from 'react'
import { isCheckedRemotely } from '../../core/runtime.ts'
import { LazyGuidance } from '../guidance/lazy-guidance.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { useFormTools } from '../state/use-store.ts'
import { CheckStatus } from './check-status.tsx'
import { useField } from './field-context.ts'
import { QuestionLabel } from './question-label.tsx'
import { ReturnedNote } from './returned-note.tsx'
import { ShapeChooser } from './shape-chooser.tsx'

/** A question's label, hints and error, around whatever asks it. */
export function QuestionFrame({
  id,
  label,
  description,
  help,
  errors,
  rawErrors,
  readonly,
  children,
}: FieldTemplateProps) {
  const { question, error, ruleHint, labelStyle, describedBy, cleared, returned, parts } = useField()
  const { store } = useFormTools()
  const { t } = useTranslator()
  const { pointer, kind, role } = question
  const hasGuidance = Boolean(question.spec.guidance)
  const isChecked = isCheckedRemotely(question)
  // Continue starts the checks itself. One that began on the press could move the button before the release.
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent) => {
    if (!currentTarget.contains(relatedTarget) && !relatedTarget?.matches('[type=submit]:active')) store.leave(pointer)
  }
  const isPage = role === 'root' && parts !== undefined
  const name = <QuestionLabel name={label} />
  const above = (
    <>
      {returned && <ReturnedNote id={`${id}-returned`} question={question} />}
      {!isPage && hasGuidance && <LazyGuidance question={question} />}
      {!isPage && (question.hints ?? ruleHint) && description}
      {describedBy?.includes(helpId(id)) && help}
      {cleared && (
        <p className="dx-notice" id={`${id}-cleared`} role="status">
          {t('choice.cleared')}
        </p>
      )}
      {rawErrors && errors}
    </>
  )

  const looksWrong = error && !('unchecked' in error)
  return (
    <div
      id={`${id}-question`}
      className={`dx-question${parts ? ' dx-container' : ''}${looksWrong ? ' dx-invalid' : ''}`}
      data-field={pointer}
      data-kind={kind}
      onBlur={!parts || isChecked ? onBlur : undefined}
    >
      {!parts &&
        question.shapes.map((choice) => (
          <ShapeChooser key={choice.union} choice={choice} legend={name} readonly={readonly} />
        ))}
      {isPage ? (
        <div id={id}>
          {above}
          {children}
        </div>
      ) : labelStyle === 'legend' || labelStyle === 'group' ? (
        <fieldset id={labelStyle === 'group' ? id : undefined} aria-describedby={describedBy}>
          <legend className="dx-label">{name}</legend>
          {above}
          {children}
        </fieldset>
      ) : (
        <>
          {labelStyle === 'text' && !hasGuidance && <p className="dx-label">{name}</p>}
          {labelStyle === 'label' && (
            <label className="dx-label" id={`${id}-label`} htmlFor={id}>
              {name}
            </label>
          )}
          {above}
          {children}
        </>
      )}
      {isChecked && <CheckStatus />}
    </div>
  )
}
