import { useMessageContext } from '../language/use-message-context.ts'
import { errorText } from '../language/wording.ts'
import { useFormTools } from '../state/use-store.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useField } from './field-context.ts'
import { useAnnouncement } from './use-announcement.ts'

/** It keeps its height while empty: a line that appeared on blur would move Continue from under a finger. */
export function CheckStatus() {
  const { question, checkResult, error } = useField()
  const { store, idOf } = useFormTools()
  const messageContext = useMessageContext()
  const status = checkResult?.status
  useAnnouncement(
    error && (status === 'refused' || status === 'unavailable') ? errorText(error, messageContext) : undefined,
  )
  const retry = () => {
    focusQuestion(idOf(question.pointer))
    store.leave(question.pointer)
  }
  return (
    <div className="dx-check" data-check={status}>
      <span role="status">
        {status === 'checking' || status === 'passed' ? messageContext.t(`check.${status}`) : ''}
      </span>
      {status === 'unavailable' && (
        <button type="button" className="dx-link" data-action="retry" onClick={retry}>
          {messageContext.t('retry')}
        </button>
      )}
    </div>
  )
}
