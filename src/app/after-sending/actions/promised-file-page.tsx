import { useCallback, useEffect, useId, useMemo, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { Link, useLocation } from 'wouter'
import { receiptPath } from '../../../contract/pages.ts'
import { attachedIdsOf, sameJson } from '../../../core/runtime.ts'
import { ErrorSummary } from '../../../renderer/flow/error-summary.tsx'
import { focusQuestion } from '../../../renderer/flow/focus.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { FormFooterContext, QuestionsForm } from '../../../renderer/rjsf/questions-form.tsx'
import { findErrors, flag, flaggedErrors } from '../../../renderer/state/field-errors.ts'
import { FormStore } from '../../../renderer/state/form-store.ts'
import { questionId } from '../../../renderer/state/question-id.ts'
import { FormToolsContext, useStoreValue } from '../../../renderer/state/use-store.ts'
import type { Client } from '../../api/client.ts'
import { servicesAt } from '../../api/form-services.ts'
import { SessionEndedNotice } from '../../auth/session-ended-notice.tsx'
import { useBackend } from '../../backend.ts'
import { Page } from '../../layout/page.tsx'
import type { SentForm } from '../read-submission.ts'
import { NotSentNotice, notSentReason, refusedAnswers, type NotSentReason } from './not-sent.tsx'
import { SubmissionCaption } from './submission-caption.tsx'

interface Props {
  sent: SentForm
  pointer: string
  maxUploadBytes: number | undefined
}

/** Resolves to whether the files went. If not, what is wrong with them is on their question. */
async function sendFiles(client: Client, store: FormStore, id: string, pointer: string): Promise<boolean> {
  const errors = await findErrors(
    store,
    (at) => at === pointer,
    () => undefined,
  )
  const question = store.evaluation.questions.get(pointer)
  if (!errors || !question) return false
  const uploads = attachedIdsOf(question)
  if (errors.length === 0 && uploads.length === 0) {
    // To the form the promise is still an answer, but here it is not.
    const issue = { pointer, code: 'required', key: 'required.file' } as const
    store.marks.set(pointer, { serverError: { issue, value: question.value } })
  }
  if (errors.length > 0 || uploads.length === 0) {
    flag(store, [question])
    return false
  }
  try {
    // An upload's id is as good as a random key, and is the same in a retry.
    const headers = { 'Idempotency-Key': `${uploads.length}-${uploads.at(-1) ?? ''}` }
    await client.api(`${receiptPath(id)}/files`, { method: 'POST', headers, body: { pointer, uploads } })
    return true
  } catch (error) {
    const refused = refusedAnswers(error)
    if (!refused) throw error
    store.setServerErrors(refused)
    return false
  }
}

/** Asks for one owed file, with the form's own question. */
export function PromisedFilePage({ sent, pointer, maxUploadBytes }: Props) {
  const { id, submittedAt } = sent.submission
  const { client, environment } = useBackend()
  const { t } = useTranslator('status')
  const [, navigate] = useLocation()
  const prefix = useId().replace(/\W/g, '')
  const summary = useRef<HTMLDivElement>(null)
  const isRunning = useRef(false)
  const [activity, setActivity] = useState<'sending' | NotSentReason>()
  const [announcement, announce] = useState('')
  const [store] = useState(
    () =>
      new FormStore(sent.form, sent.validators, sent.answers, {
        ...servicesAt(client, receiptPath(id)),
        maxUploadBytes,
        now: () => new Date(submittedAt),
        isKeepingPromise: true,
      }),
  )
  useEffect(() => {
    const stopWarning = environment.on('beforeunload', (event) => store.uploads.isBusy && event.preventDefault())
    return () => {
      stopWarning()
      store.dispose()
    }
  }, [environment, store])
  const tools = useMemo(() => {
    const idOf = (at: string) => questionId(`dx${prefix}`, at)
    return { store, idOf, showQuestion: (at: string) => focusQuestion(idOf(at)), announce }
  }, [store, prefix])
  const errors = useStoreValue(store, () => flaggedErrors(store, (at) => at === pointer), sameJson)

  const onSubmit = useCallback(() => {
    if (isRunning.current) return
    isRunning.current = true
    setActivity('sending')
    sendFiles(client, store, id, pointer)
      .then((hasGone) => {
        flushSync(() => setActivity(undefined))
        if (hasGone) navigate(receiptPath(id), { replace: true, state: { hasSentFile: true } })
        else summary.current?.focus()
      })
      .catch((error: unknown) => setActivity(notSentReason(error)))
      .finally(() => (isRunning.current = false))
  }, [client, store, id, pointer, navigate])

  const title = t('status:file.title')
  const heading = (
    <>
      <Link href={receiptPath(id)} className="dx-back-link" data-action="back">
        {t('back')}
      </Link>
      {errors.length > 0 && <ErrorSummary errors={errors} ref={summary} />}
      <SubmissionCaption sent={sent} />
      <h1 tabIndex={-1}>{title}</h1>
    </>
  )
  const footer = (
    <>
      {activity && activity !== 'sending' && <NotSentNotice id={id} reason={activity} />}
      <div className="dx-actions">
        <button type="submit" className="dx-button" data-action="send">
          {t('send')}
        </button>
        <span role="status" className="dx-hint">
          {activity === 'sending' && t('sending')}
        </span>
      </div>
    </>
  )
  return (
    <FormToolsContext.Provider value={tools}>
      <div className="dx-form">
        <Page name="promised-file" title={errors.length > 0 ? t('title.error', { title }) : title} heading={heading}>
          <FormFooterContext.Provider value={footer}>
            <QuestionsForm pointer={pointer} onSubmit={onSubmit} />
          </FormFooterContext.Provider>
          <p className="dx-unseen" aria-live="polite" data-announcements="">
            {announcement}
          </p>
        </Page>
      </div>
      <div className="app-interruptions">
        <SessionEndedNotice />
      </div>
    </FormToolsContext.Provider>
  )
}
