import { useVoice } from '../language/use-voice.ts'
import { problemText } from '../language/wording.ts'
import { useFormTools } from '../session/use-session.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useAsked } from './question-context.ts'
import { useAnnouncement } from './use-announcement.ts'

/** It keeps its height while empty: a line that appeared on blur would move Continue from under a finger. */
export function CheckStatus() {
  const { question, verdict, problem } = useAsked()
  const { session, idOf } = useFormTools()
  const voice = useVoice()
  const status = verdict?.status
  useAnnouncement(
    problem && (status === 'refused' || status === 'unavailable') ? problemText(problem, voice) : undefined,
  )
  const retry = () => {
    focusQuestion(idOf(question.pointer))
    session.leave(question.pointer)
  }
  return (
    <div className="dx-check" data-check={status}>
      <span role="status">{status === 'checking' || status === 'passed' ? voice.t(`check.${status}`) : ''}</span>
      {status === 'unavailable' && (
        <button type="button" className="dx-link" data-action="retry" onClick={retry}>
          {voice.t('retry')}
        </button>
      )}
    </div>
  )
}
