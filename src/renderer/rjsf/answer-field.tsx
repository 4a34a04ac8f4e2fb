import { getUiOptions, type FieldProps, type WidgetProps } from '@rjsf/utils'
import { pickText, uiOption } from '../../core/runtime.ts'
import { useMessageContext } from '../language/use-message-context.ts'
import { choiceLabels, isCitizensText } from '../language/wording.ts'
import { LazyVerifiedAnswer } from '../review/lazy-verified-answer.ts'
import { useField } from '../fields/field-context.ts'

/** Gives a widget RJSF's usual props, so that one written for RJSF works here too. */
export function AnswerField({ fieldPathId, formData, uiSchema, onChange, registry, ...props }: FieldProps) {
  const { question, link, describedBy, labelStyle } = useField()
  const messageContext = useMessageContext()
  const Widget = registry.widgets[String(uiSchema?.['ui:widget'])]
  const { ui, spec } = question
  const placeholder = uiOption(ui, 'placeholder')
  const choices = link?.choices ?? spec.choices
  if (question.isVerified)
    return (
      <LazyVerifiedAnswer question={question} choices={choices} messageContext={messageContext} fileName={String} />
    )
  const enumOptions = choices?.map((choice, index) => {
    const labels = choiceLabels(question, choice, index, messageContext)
    return {
      value: choice.value,
      label: pickText(labels, messageContext.language).text,
      labels,
      hints: choice.hints,
      isVerbatim: isCitizensText(choice, messageContext),
    }
  })
  return (
    Widget && (
      <Widget
        id={fieldPathId.$id}
        name={props.name}
        label={String(uiSchema?.['ui:title'])}
        schema={props.schema}
        uiSchema={ui}
        value={formData as unknown}
        options={{ ...getUiOptions(ui), enumOptions } as WidgetProps['options']}
        hideLabel={labelStyle !== 'own'}
        multiple={spec.item !== undefined}
        placeholder={typeof placeholder === 'string' ? placeholder : undefined}
        required={props.required}
        readonly={props.readonly}
        rawErrors={props.rawErrors}
        registry={registry}
        aria-describedby={describedBy}
        onChange={(typed: unknown) => onChange(typed, fieldPathId.path)}
        onBlur={props.onBlur}
        onFocus={props.onFocus}
      />
    )
  )
}
