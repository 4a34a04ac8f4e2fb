import type { WidgetProps } from '@rjsf/utils'
import type { ChangeEvent } from 'react'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { useAsked } from '../rjsf/question-context.ts'
import { controlProps } from './control-props.ts'
import { textStyleOf } from './text-style.ts'

/** Text, numbers and times. It is always a text box: `type="number"` rewrites and discards what people type. */
export function TextWidget(props: WidgetProps) {
  const { id, value, placeholder, readonly, required, onChange } = props
  const asked = useAsked()
  const { ui, spec } = asked.question
  const { inputMode, autoComplete, isLeftToRight, width, isMultiline } = textStyleOf(asked.question)
  const text = String(value ?? '')
  const wanted = uiOption(ui, 'autocomplete')
  const shared = {
    ...controlProps(id, asked),
    value: text,
    placeholder,
    readOnly: readonly,
    'aria-required': required,
    dir: isLeftToRight ? 'ltr' : text ? 'auto' : undefined,
    autoComplete: typeof wanted === 'string' ? wanted : autoComplete,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(event.target.value),
  }
  if (isMultiline) return <textarea className="dx-input" rows={Number(uiOption(ui, 'rows')) || 5} {...shared} />
  const list = spec.suggestions.length > 0 ? `${id}-suggestions` : undefined
  return (
    <>
      <input
        type={uiOption(ui, 'widget') === 'password' ? 'password' : 'text'}
        className={width ? `dx-input dx-${width}` : 'dx-input'}
        inputMode={inputMode}
        spellCheck={isLeftToRight ? false : undefined}
        autoCapitalize={isLeftToRight ? 'off' : undefined}
        list={list}
        {...shared}
      />
      {list && (
        <datalist id={list}>
          {spec.suggestions.map((suggestion, index) => (
            <option key={index} value={String(suggestion)} />
          ))}
        </datalist>
      )}
    </>
  )
}
