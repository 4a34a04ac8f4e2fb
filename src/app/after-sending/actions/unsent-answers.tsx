import { useEffect, useState } from 'react'
import { createPageEvaluator, sameJson, type Evaluation } from '../../../core/runtime.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { AnswerList } from '../../../renderer/review/answer-list.tsx'
import { useEnvironment } from '../../backend.ts'
import { readTabCopy } from '../../drafts/tab-copy.ts'
import type { JsonStorage } from '../../environment/json-storage.ts'
import type { SentForm } from '../read-submission.ts'
import { correctionKey, forgetCorrection } from './correction-draft.ts'

interface Props {
  sent: SentForm
  user: string
  /** The newest revision whose correction can no longer be sent. */
  through: number
}

/** The last such correction that was typed in this tab, unless the office has the same answers. */
function readUnsent(storage: JsonStorage, { sent, user, through }: Props): Evaluation | undefined {
  const { id, submittedAt, chosen, claims } = sent.submission
  for (let revision = through; revision > 0; revision--) {
    const typed = readTabCopy(storage, correctionKey({ id, revision }), user)?.answers
    if (typed === undefined) continue
    const options = { now: new Date(submittedAt), context: 'update', chosen, claims } as const
    const evaluation = createPageEvaluator(sent.form, sent.validators)(typed, options)
    return sameJson(evaluation.answers, sent.answers) ? undefined : evaluation
  }
  return undefined
}

/** Shows a correction that a change of status has overtaken, so that it can be read and copied. */
export function UnsentAnswers(props: Props) {
  const { form, submission } = props.sent
  const { t } = useTranslator('status')
  const { sessionStorage } = useEnvironment()
  const [evaluation] = useState(() => readUnsent(sessionStorage, props))
  useEffect(() => {
    if (!evaluation) forgetCorrection(sessionStorage, { id: submission.id, revision: props.through })
  }, [evaluation, sessionStorage, submission.id, props.through])
  if (!evaluation) return null
  return (
    <details className="app-unsent" data-notice="unsent">
      <summary>{t('status:correct.unsent')}</summary>
      <AnswerList form={form} evaluation={evaluation} fileName={() => undefined} />
    </details>
  )
}
