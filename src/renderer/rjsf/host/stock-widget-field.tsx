import type { FieldProps } from '@rjsf/utils'
import { FieldContext, useField } from '../../fields/field-context.ts'
import { AnswerField } from '../answer-field.tsx'
import { formDataOf } from './form-data.ts'

/** Asks a question with a widget that was written for RJSF's own fields, and expects the values that those give. */
export function StockWidgetField(props: FieldProps) {
  const field = useField()
  const { question } = field
  const { kind, spec, ui } = question
  const empty = spec.item ? [] : kind === 'text' ? '' : undefined
  // `type="number"` discards what it cannot read, such as Kurdish digits.
  const asText = kind === 'number' && props.uiSchema?.['ui:widget'] === 'TextWidget'
  // The frame shows the description, which a theme's checkbox would show again.
  const stockUi = { ...(asText && { 'ui:inputType': 'text' }), ...ui, 'ui:description': undefined }
  return (
    <FieldContext.Provider value={{ ...field, question: { ...question, ui: stockUi } }}>
      <AnswerField
        {...props}
        formData={formDataOf(question) ?? empty}
        onChange={(value, path) => props.onChange(kind === 'tick' && value === false ? undefined : value, path)}
      />
    </FieldContext.Provider>
  )
}
