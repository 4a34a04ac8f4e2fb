import { Link } from 'wouter'
import { findQuestion, qualifiedLabel, takesPromisedFiles, type Status } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { correctionPath, promisedFilePath } from './paths.ts'
import type { SentForm } from './read-submission.ts'
import { OfficeMessage } from './status.tsx'

/** What the office has last said, and what the citizen is to do: correct the form, or send the files that they owe. */
export function NextSteps({ sent: { submission, form, evaluation }, status }: { sent: SentForm; status: Status }) {
  const translator = useTranslator('status')
  const { t } = translator
  const { id, history, owed = [] } = submission
  const { message, pointers = [] } = history?.at(-1) ?? {}
  const messageContext = { ...translator, questions: evaluation.questions, zone: form.zone, meanings: form.meanings }
  const questionAt = (pointer: string) => findQuestion(evaluation.root, pointer)
  const labelOf = (pointer: string) =>
    qualifiedLabel(evaluation.questions.get(pointer) ?? evaluation.root, messageContext)
  const named = [...new Set(pointers.map((pointer) => questionAt(pointer).pointer))].filter(Boolean)
  const isReturned = status === 'returned'
  return (
    <>
      {(message || isReturned) && (
        <div className="dx-banner app-next" data-notice="office">
          {message && (
            <>
              <h2>{t('status:message')}</h2>
              <OfficeMessage text={message} />
            </>
          )}
          {isReturned && named.length > 0 && (
            <>
              <h2>{t('status:correct.list')}</h2>
              <ul>
                {named.map((pointer) => (
                  <li key={pointer} data-to-correct={pointer}>
                    {labelOf(pointer)}
                  </li>
                ))}
              </ul>
            </>
          )}
          {isReturned && (
            <div className="app-screen-only">
              <p>{t('status:correct.kept')}</p>
              <Link href={correctionPath(id)} className="dx-button" data-action="correct">
                {t('status:correct')}
              </Link>
            </div>
          )}
        </div>
      )}
      {owed.length > 0 && (isReturned || takesPromisedFiles(status)) && (
        <div className="dx-banner app-next" data-notice="owed">
          <h2>{t('status:owed')}</h2>
          <ul>
            {owed.map((pointer) => (
              <li key={pointer} data-owed={pointer}>
                <span>{labelOf(pointer)}</span>
                {!isReturned && (
                  <Link href={promisedFilePath(id, pointer)} className="app-screen-only" data-action="send-file">
                    {t('status:file.link')}
                    <span className="dx-unseen"> {labelOf(pointer)}</span>
                  </Link>
                )}
              </li>
            ))}
          </ul>
          {isReturned && <p>{t('status:owed.withCorrection')}</p>}
        </div>
      )}
    </>
  )
}
