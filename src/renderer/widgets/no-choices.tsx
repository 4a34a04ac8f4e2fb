import { isolate, questionLabel } from '../../core/runtime.ts'
import { useField } from '../fields/field-context.ts'
import { useMessageContext } from '../language/use-message-context.ts'

/** Says which question to answer first. An error link needs somewhere to land, so it can take the focus. */
export function NoChoices({ id }: { id: string }) {
  const { link } = useField()
  const messageContext = useMessageContext()
  const source = link?.source === undefined ? undefined : messageContext.questions.get(link.source)
  const key = source ? 'choice.answerFirst' : link ? 'choice.answerEarlier' : 'choice.none'
  return (
    <p className="dx-notice" id={id} tabIndex={-1}>
      {messageContext.t(key, {
        label: source ? isolate(questionLabel(source, messageContext), messageContext.language) : '',
      })}
    </p>
  )
}
