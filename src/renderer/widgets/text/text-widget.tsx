import type { WidgetProps } from '@rjsf/utils'
import { useState, type ChangeEvent } from 'react'
import { cleanText, tightest, uiOption, type Question } from '../../../core/runtime.ts'
import { digitOrderClass } from '../../language/verbatim.tsx'
import { useField } from '../../fields/field-context.ts'
import { useDeviceValue } from '../../use-device-value.ts'
import { controlProps } from '../control-props.ts'
import { LazyCounter } from '../counter/lazy-counter.ts'
import { keyboardOnDevice, textStyleOf } from './text-style.ts'

/** The spelling that will be stored, where it is not the one typed: a code without its spaces, say. */
function storedSpelling({ kind, typed, value, issues }: Question): string | undefined {
  const isAccepted = kind === 'text' && issues.length === 0 && typeof value === 'string'
  return isAccepted && typeof typed === 'string' && value !== cleanText(typed) ? value : undefined
}

/** Text, numbers and times. It is always a text box: `type="number"` rewrites and discards what people type. */
export function TextWidget(props: WidgetProps) {
  const { id, placeholder, readonly, required, onChange } = props
  const value: unknown = props.value
  const field = useField()
  const { ui, spec } = field.question
  const { inputMode, autoComplete, isLeftToRight, width, isMultiline } = textStyleOf(field.question)
  const keyboard = useDeviceValue(() => keyboardOnDevice(inputMode), inputMode)
  // The box is never rewritten under the citizen's hands: that would move the caret, and garble composed text.
  const [isTyping, setTyping] = useState(false)
  const text = (isTyping ? undefined : storedSpelling(field.question)) ?? String(value ?? '')
  const wanted = uiOption(ui, 'autocomplete')
  const counterId = (spec.maxWords ?? (isMultiline && tightest(spec, 'maxLength'))) && !readonly ? `${id}-count` : ''
  const counter = counterId && <LazyCounter id={counterId} />
  const shared = {
    ...controlProps(id, field),
    'aria-describedby': `${field.describedBy ?? ''} ${counterId}`.trim() || undefined,
    value: text,
    placeholder,
    readOnly: readonly,
    'aria-required': required,
    dir: isLeftToRight ? 'ltr' : text ? 'auto' : undefined,
    autoComplete: typeof wanted === 'string' ? wanted : autoComplete,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => {
      setTyping(true)
      onChange(event.target.value)
    },
    onBlur: () => setTyping(false),
  }
  if (isMultiline)
    return (
      <>
        {' '}
        <textarea
          className="dx-input"
          translate={text ? 'no' : undefined}
          rows={Number(uiOption(ui, 'rows')) || 5}
          {...shared}
        />
        {counter}
      </>
    )
  const list = spec.suggestions.length > 0 ? `${id}-suggestions` : undefined
  return (
    <>
      <input
        type={uiOption(ui, 'widget') === 'password' ? 'password' : 'text'}
        className={['dx-input', width && `dx-${width}`, digitOrderClass(text)].filter(Boolean).join(' ')}
        inputMode={keyboard}
        spellCheck={isLeftToRight ? false : undefined}
        autoCapitalize={isLeftToRight ? 'off' : undefined}
        list={list}
        {...shared}
      />
      {counter}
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
