import type { FieldProps, UIOptionsType } from '@rjsf/utils'
import { isRecord } from '../../core/json.ts'
import { pickText } from '../../core/labels.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { useVoice } from '../language/use-voice.ts'
import { choiceLabels } from '../language/wording.ts'
import { useAsked } from './question-context.ts'

/** Gives a widget RJSF's usual props, so that one written for RJSF works here too. */
export function AnswerField({ fieldPathId, formData, uiSchema, onChange, registry, ...props }: FieldProps) {
  const { question, link, describedBy } = useAsked()
  const voice = useVoice()
  const Widget = registry.widgets[String(uiSchema?.['ui:widget'])]
  const { ui, spec } = question
  const placeholder = uiOption(ui, 'placeholder')
  const enumOptions = (link?.choices ?? spec.choices)?.map((choice, index) => {
    const labels = choiceLabels(question, choice, index, voice)
    return { value: choice.value, label: pickText(labels, voice.language).text, labels }
  })
  return (
    Widget && (
      <Widget
        id={fieldPathId.$id}
        name={props.name}
        label={String(uiSchema?.['ui:title'])}
        schema={props.schema}
        uiSchema={ui}
        value={formData}
        options={
          { ...(isRecord(ui['ui:options']) && ui['ui:options']), enumOptions } as UIOptionsType & {
            enumOptions: typeof enumOptions
          }
        }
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
