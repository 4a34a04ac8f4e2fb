import {
  errorId,
  helpId,
  type DescriptionFieldProps,
  type FieldErrorProps,
  type FieldHelpProps,
  type FieldTemplateProps,
} from '@rjsf/utils'
import { useContext } from 'react'
import { readLabels, uiOption } from '../../core/runtime.ts'
import { FieldContext, useField } from '../fields/field-context.ts'
import { QuestionFrame } from '../fields/question-frame.tsx'
import { Text } from '../language/text.tsx'

function DescriptionFieldTemplate({ id }: DescriptionFieldProps) {
  const { question, ruleHint } = useField()
  return (
    <div className="dx-hint" id={id}>
      {question.hints && (
        <p>
          <Text labels={question.hints} />
        </p>
      )}
      {ruleHint && <p>{ruleHint}</p>}
    </div>
  )
}

function FieldHelpTemplate({ fieldPathId }: FieldHelpProps) {
  const help = readLabels(uiOption(useField().question.ui, 'help'))
  return (
    <p className="dx-hint" id={helpId(fieldPathId)}>
      <Text labels={help} />
    </p>
  )
}

function FieldErrorTemplate({ errors, fieldPathId }: FieldErrorProps) {
  const { error } = useField()
  // A check that could not be made is not the citizen's mistake, so it does not look like one.
  return (
    <p className={error && 'unchecked' in error ? 'dx-notice' : 'dx-error'} id={errorId(fieldPathId)}>
      {errors?.[0]}
    </p>
  )
}

/** RJSF's own root is no question, and needs no frame. */
function FieldTemplate(props: FieldTemplateProps) {
  return useContext(FieldContext) ? <QuestionFrame {...props} /> : props.children
}

export const TEMPLATES = { FieldTemplate, DescriptionFieldTemplate, FieldHelpTemplate, FieldErrorTemplate }
