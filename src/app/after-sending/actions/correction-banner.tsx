import { useContext, useId } from 'react'
import { qualifiedLabel, sameJson } from '../../../core/runtime.ts'
import { QuestionHrefContext } from '../../../renderer/flow/question-href.ts'
import { useMessageContext } from '../../../renderer/language/use-message-context.ts'
import { useFormTools, useStoreValue } from '../../../renderer/state/use-store.ts'
import type { SentForm } from '../read-submission.ts'
import { OfficeMessage } from '../status.tsx'
import { returnedQuestions } from './correction-store.ts'

/** Heads each page of a correction: what the office said, and a link to each question that it named. */
export function CorrectionBanner({ sent: { submission } }: { sent: SentForm }) {
  const { store, showQuestion } = useFormTools()
  const hrefOf = useContext(QuestionHrefContext)
  const messageContext = useMessageContext()
  const { t } = messageContext
  const headingId = useId()
  const readEntries = () =>
    returnedQuestions(store)
      .filter(({ role }) => role !== 'root')
      .map((question) => ({
        pointer: question.pointer,
        label: qualifiedLabel(question, messageContext),
        isChanged: !sameJson(question.value, store.marks.at(question.pointer).sentValue),
      }))
  const entries = useStoreValue(store, readEntries, sameJson)
  const message = submission.history?.at(-1)?.message
  return (
    <section className="dx-banner app-next" aria-labelledby={headingId} data-notice="office">
      <h2 id={headingId}>{t('status:message')}</h2>
      {message && <OfficeMessage text={message} />}
      {entries.length > 0 && (
        <ul aria-label={t('status:correct.list')}>
          {entries.map(({ pointer, label, isChanged }) => (
            <li key={pointer} data-to-correct={pointer} data-changed={isChanged}>
              <a
                href={hrefOf(pointer)}
                onClick={(event) => {
                  event.preventDefault()
                  showQuestion(pointer)
                }}
              >
                {label}
              </a>
              <span className="dx-hint">{t(isChanged ? 'status:correct.changed' : 'status:correct.unchanged')}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  )
}
