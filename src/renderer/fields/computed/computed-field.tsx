import type { FieldProps } from '@rjsf/utils'
import { useMessageContext } from '../../language/use-message-context.ts'
import { AnswerText } from '../../review/answer-text.tsx'
import { useField } from '../field-context.ts'

const noFileName = () => undefined

/** A computed answer, worded as the review page words it. */
export default function ComputedField({ fieldPathId }: FieldProps) {
  const { question, describedBy } = useField()
  const messageContext = useMessageContext()
  const { value, spec } = question
  return (
    // Not every browser makes <output> a live region by itself. The error summary's link focuses it.
    <output
      id={fieldPathId.$id}
      className="dx-computed"
      aria-live="polite"
      aria-describedby={describedBy}
      tabIndex={-1}
      data-locked=""
    >
      {value === undefined || value === null ? (
        <span className="dx-hint">{messageContext.t('compute:pending')}</span>
      ) : (
        <AnswerText question={question} choices={spec.choices} messageContext={messageContext} fileName={noFileName} />
      )}
    </output>
  )
}
