import type { WidgetProps } from '@rjsf/utils'
import { useField } from '../../fields/field-context.ts'
import { QuestionLabel } from '../../fields/question-label.tsx'
import { controlProps } from '../control-props.ts'
import { Option } from '../option.tsx'

export function TickWidget({ id, label, readonly, onChange }: WidgetProps) {
  const field = useField()
  return (
    <Option
      type="checkbox"
      {...controlProps(id, field)}
      value="true"
      checked={field.question.value === true}
      disabled={readonly}
      onChange={({ target }) => onChange(target.checked || '')}
    >
      <QuestionLabel name={label} />
    </Option>
  )
}
