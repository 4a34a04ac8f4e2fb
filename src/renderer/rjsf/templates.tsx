import type { DescriptionFieldProps, FieldErrorProps, FieldHelpProps, FieldTemplateProps } from '@rjsf/utils'
import { useContext, type FocusEvent } from 'react'
import { readLabels } from '../../core/labels.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { isCheckedRemotely } from '../../core/questions/remote-answers.ts'
import { useWords } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'
import { useFormTools } from '../session/use-session.ts'
import { CheckStatus } from './check-status.tsx'

import { QuestionContext, useAsked } from './question-context.ts'
import { ShapeChooser } from './shape-chooser.tsx'

export function QuestionLabel({ name }: { name: string }) {
  const { question, optional, locked } = useAsked()
  const { t } = useWords()
  const saysOptional =
    optional && !locked && question.kind !== 'note' && question.role !== 'row' && question.role !== 'root'
  return (
    <>
      {question.labels && question.role !== 'row' ? <Text labels={question.labels} /> : name}
      {saysOptional && <span className="dx-optional"> {t('optional')}</span>}
    </>
  )
}

function DescriptionFieldTemplate({ id }: DescriptionFieldProps) {
  const { question, guidance } = useAsked()
  return (
    <div className="dx-hint" id={id.replace(/__description$/, '-hint')}>
      {question.hints && (
        <p>
          <Text labels={question.hints} />
        </p>
      )}
      {guidance && <p>{guidance}</p>}
    </div>
  )
}

function FieldHelpTemplate({ fieldPathId }: FieldHelpProps) {
  const help = readLabels(uiOption(useAsked().question.ui, 'help'))
  return (
    <p className="dx-hint" id={`${fieldPathId.$id}-help`}>
      <Text labels={help} />
    </p>
  )
}

function FieldErrorTemplate({ errors, fieldPathId }: FieldErrorProps) {
  const { problem } = useAsked()
  // A check that could not be made is not the citizen's mistake, so it does not look like one.
  return (
    <p className={problem && 'unchecked' in problem ? 'dx-notice' : 'dx-error'} id={`${fieldPathId.$id}-error`}>
      {errors?.[0]}
    </p>
  )
}

function Frame({ id, label, description, help, errors, rawErrors, readonly, children }: FieldTemplateProps) {
  const { question, problem, guidance, isFieldset, describedBy, cleared, parts } = useAsked()
  const { session } = useFormTools()
  const { t } = useWords()
  const { pointer, kind, role } = question
  const isChecked = isCheckedRemotely(question)
  // Continue starts the checks itself. One that began on the press could move the button before the release.
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent) => {
    if (!currentTarget.contains(relatedTarget) && !relatedTarget?.matches('[type=submit]:active'))
      session.leave(pointer)
  }
  const isPage = role === 'root' && parts !== undefined
  const name = <QuestionLabel name={label} />
  const above = (
    <>
      {!isPage && (question.hints ?? guidance) && description}
      {describedBy?.includes(`${id}-help`) && help}
      {cleared && (
        <p className="dx-notice" id={`${id}-cleared`} role="status">
          {t('choice.cleared')}
        </p>
      )}
      {rawErrors && errors}
    </>
  )

  const looksWrong = problem && !('unchecked' in problem)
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
          <ShapeChooser key={choice.fork} choice={choice} legend={name} readonly={readonly} />
        ))}
      {isPage ? (
        <div id={id}>
          {above}
          {children}
        </div>
      ) : isFieldset ? (
        <fieldset id={parts && id} aria-describedby={describedBy}>
          <legend className="dx-label">{name}</legend>
          {above}
          {children}
        </fieldset>
      ) : (
        <>
          {kind === 'note' ? (
            <p className="dx-label">{name}</p>
          ) : (
            kind !== 'tick' && (
              <label className="dx-label" id={`${id}-label`} htmlFor={id}>
                {name}
              </label>
            )
          )}
          {above}
          {children}
        </>
      )}
      {isChecked && <CheckStatus />}
    </div>
  )
}

/** RJSF's own root is no question, and needs no frame. */
function FieldTemplate(props: FieldTemplateProps) {
  return useContext(QuestionContext) ? <Frame {...props} /> : props.children
}

export const TEMPLATES = { FieldTemplate, DescriptionFieldTemplate, FieldHelpTemplate, FieldErrorTemplate }
