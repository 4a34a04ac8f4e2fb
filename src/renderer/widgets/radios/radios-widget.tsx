import type { WidgetProps } from '@rjsf/utils'
import { useField } from '../../fields/field-context.ts'
import { choiceOptions } from '../choice-options.ts'
import { choiceText } from '../choice-text.tsx'
import { NoChoices } from '../no-choices.tsx'
import { ClearButton, Option } from '../option.tsx'

export function RadiosWidget(props: WidgetProps) {
  const { id, readonly, required, onChange } = props
  const choices = choiceOptions(props, useField().question)
  if (choices.length === 0) return <NoChoices id={id} />
  return (
    <>
      <div
        className={
          choices.length === 2 && choices.every(({ label, hints }) => label.length < 9 && !hints)
            ? 'dx-inline'
            : undefined
        }
      >
        {choices.map(({ value, attribute, isChosen, hints, ...wording }, index) => (
          <Option
            key={index}
            type="radio"
            id={index ? `${id}-${index}` : id}
            name={id}
            value={attribute}
            hints={hints}
            checked={isChosen}
            disabled={readonly}
            onChange={() => onChange(value)}
          >
            {choiceText(wording)}
          </Option>
        ))}
      </div>
      {!required && !readonly && choices.some(({ isChosen }) => isChosen) && (
        <ClearButton focusOn={id} onClear={() => onChange('')} />
      )}
    </>
  )
}
