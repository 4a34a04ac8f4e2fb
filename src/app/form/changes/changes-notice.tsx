import { useEffect, useRef } from 'react'
import {
  isRecord,
  pointerKeys,
  qualifiedLabel,
  type AnswerChange,
  type EvaluatedForm,
  type Question,
} from '../../../core/runtime.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { AnswerText } from '../../../renderer/review/answer-text.tsx'
import './changes.css'

export interface Comparison {
  changes: AnswerChange[]
  before: EvaluatedForm | undefined
  after: EvaluatedForm
  fileNames: Map<string, string | undefined>
}

function Change({ change, comparison }: { change: AnswerChange; comparison: Comparison }) {
  const translator = useTranslator('changes')
  const { t } = translator
  const { pointer, reason, before, typed, after } = change
  const messageContextOf = ({ form, evaluation }: EvaluatedForm) => ({
    ...translator,
    questions: evaluation.questions,
    zone: form.zone,
    meanings: form.meanings,
  })
  const answerIn = (version: EvaluatedForm, question: Question) =>
    isRecord(question.value) && version.evaluation.issues.has(pointer) ? (
      // Half a date is still in its boxes.
      <bdi>{Object.values(question.value).filter(Boolean).join(' / ')}</bdi>
    ) : (
      <AnswerText
        question={question}
        choices={version.evaluation.links.get(pointer)?.choices ?? question.spec.choices}
        messageContext={messageContextOf(version)}
        fileName={(id) => comparison.fileNames.get(id)}
      />
    )
  const earlier = before && comparison.before
  const label = earlier
    ? qualifiedLabel(before, messageContextOf(earlier))
    : after
      ? qualifiedLabel(after, messageContextOf(comparison.after))
      : pointerKeys(pointer).at(-1)
  return (
    <li data-change={pointer} data-reason={reason}>
      <strong>{label}</strong>
      {reason !== 'added' && (
        <div>
          {t('changes:before')}{' '}
          {earlier ? answerIn(earlier, before) : <bdi>{typed?.join(translator.t('separator'))}</bdi>}
        </div>
      )}
      {after && (
        <div>
          {t('changes:after')} {answerIn(comparison.after, after)}
        </div>
      )}
      <div>{t(`changes:${reason}`)}</div>
    </li>
  )
}

/** Each answer that a new version of the form has changed: what it was, under its old label, and why. */
export function ChangesNotice({ comparison, onDismiss }: { comparison: Comparison; onDismiss(): void }) {
  const { t } = useTranslator('changes')
  const { changes } = comparison
  const notice = useRef<HTMLDivElement>(null)
  useEffect(() => {
    // The page's heading or its error summary takes the focus first. Errors keep it, but must not hide this.
    const frame = requestAnimationFrame(() => {
      if (!document.activeElement?.matches('[data-error-summary], input, textarea, select')) notice.current?.focus()
      notice.current?.scrollIntoView()
    })
    return () => cancelAnimationFrame(frame)
  }, [comparison])

  return (
    <div className="dx-banner app-changes" role="alert" tabIndex={-1} data-notice="changed" ref={notice}>
      <h2>{t('changes:title')}</h2>
      <p>{changes.length > 0 ? t('changes:text') : t('changes:onlyNeeds')}</p>
      {changes.length > 0 && (
        <>
          <ul>
            {changes.map((change) => (
              <Change key={change.pointer} change={change} comparison={comparison} />
            ))}
          </ul>
          <button type="button" className="dx-button dx-secondary" data-action="dismiss-changes" onClick={onDismiss}>
            {t('changes:dismiss')}
          </button>
        </>
      )}
    </div>
  )
}

/** Beside the Send button, where the citizen is waiting for a receipt. */
export function NotSentNotice() {
  return (
    <p className="dx-banner" data-notice="notSent">
      {useTranslator('changes').t('changes:notSent')}
    </p>
  )
}
