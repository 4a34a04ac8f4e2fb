import type { WidgetProps } from '@rjsf/utils'
import type { Form, QuestionSpec } from '../../../core/runtime.ts'
import { FieldContext, useField } from '../../fields/field-context.ts'
import { Text } from '../../language/text.tsx'
import { useMessageContext } from '../../language/use-message-context.ts'
import { Verbatim } from '../../language/verbatim.tsx'
import type { AnswerProps } from '../definition.ts'
import { TextWidget } from '../text/text-widget.tsx'

function displayed(value: unknown, spec: QuestionSpec, meanings: Form['meanings']): string | undefined {
  return typeof value === 'string' ? meanings.map((meaning) => meaning.display?.(value, spec)).find(Boolean) : undefined
}

/** The usual text box, which once it is left shows an accepted answer in its groups. */
export default function FormattedWidget(props: WidgetProps) {
  const field = useField()
  const { meanings } = useMessageContext()
  const { question } = field
  const { spec, value } = question
  const unitId = `${props.id}-unit`
  const shown = {
    ...field,
    question: { ...question, value: displayed(value, spec, meanings) ?? value },
    describedBy: spec.unit ? `${unitId} ${field.describedBy ?? ''}`.trim() : field.describedBy,
  }
  return (
    <FieldContext.Provider value={shown}>
      <div className="dx-unit">
        <TextWidget {...props} />
        {spec.unit && (
          // It is heard as the box's description, and would otherwise be heard twice.
          <span id={unitId} aria-hidden>
            <Text labels={spec.unit} />
          </span>
        )}
      </div>
    </FieldContext.Provider>
  )
}

export function FormattedAnswer({ question: { spec }, value, messageContext }: AnswerProps) {
  if (typeof value !== 'number' || !spec.unit) {
    const plain = typeof value === 'string' ? value : JSON.stringify(value)
    const text = displayed(value, spec, messageContext.meanings) ?? plain
    return <Verbatim text={text} isLeftToRight={spec.input !== undefined} />
  }
  // Every language of the app writes 0–9, and reads numbers back with these separators. No digit is rounded away.
  const number = value.toLocaleString('en', { maximumSignificantDigits: 21 })
  return (
    <>
      <Verbatim text={number} isLeftToRight /> <Text labels={spec.unit} />
    </>
  )
}
