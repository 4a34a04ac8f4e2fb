import { useState } from 'react'
import { Link, useLocation } from 'wouter'
import type { Submission } from '../../../contract/api/submissions.ts'
import { receiptPath } from '../../../contract/pages.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { statusOf, type Client } from '../../api/client.ts'
import { SessionEndedNotice } from '../../auth/session-ended-notice.tsx'
import { useBackend } from '../../backend.ts'
import { Page } from '../../layout/page.tsx'
import type { SentForm } from '../read-submission.ts'
import { forgetCorrection } from './correction-draft.ts'
import { SubmissionCaption } from './submission-caption.tsx'
import { UnavailablePage } from './unavailable.tsx'

/** Resolves to the submission if the office has decided on it meanwhile, and otherwise to nothing. */
async function withdraw(client: Client, id: string): Promise<Submission | undefined> {
  try {
    await client.api(`${receiptPath(id)}/status`, { method: 'POST', body: { status: 'withdrawn' } })
    return undefined
  } catch (error) {
    if (statusOf(error) !== 409) throw error
    // An earlier attempt may have arrived, and only its reply been lost.
    const { body } = await client.api<Submission>(receiptPath(id))
    return body.status === 'withdrawn' ? undefined : body
  }
}

export function WithdrawalPage({ sent }: { sent: SentForm }) {
  const { client, environment } = useBackend()
  const { t } = useTranslator('status')
  const [, navigate] = useLocation()
  const [activity, setActivity] = useState<'sending' | 'failed'>()
  const [decided, setDecided] = useState<Submission>()
  const { id } = sent.submission
  if (decided) return <UnavailablePage title="status:withdraw.unavailable" submission={decided} />

  async function confirm() {
    if (activity === 'sending') return
    setActivity('sending')
    try {
      const tooLate = await withdraw(client, id)
      forgetCorrection(environment.sessionStorage, sent.submission)
      if (tooLate) setDecided(tooLate)
      else navigate(receiptPath(id), { replace: true })
    } catch {
      setActivity('failed')
    }
  }
  const title = t('status:withdraw.title')
  const heading = (
    <>
      <SubmissionCaption sent={sent} />
      <h1 tabIndex={-1}>{title}</h1>
    </>
  )
  return (
    <Page name="withdraw" title={title} heading={heading}>
      <p>{t('status:withdraw.text')}</p>
      {activity === 'failed' && (
        <p className="dx-banner dx-banner-error" role="alert" data-notice="failed">
          {t('status:withdraw.failed')}
        </p>
      )}
      <SessionEndedNotice />
      <div className="dx-actions">
        {/* The second click of a double click on the receipt's link must not confirm. */}
        <button
          type="button"
          className="dx-button app-warning"
          data-action="confirm-withdraw"
          onClick={({ detail }) => void (detail <= 1 && confirm())}
        >
          {t('status:withdraw.yes')}
        </button>
        <Link href={receiptPath(id)} data-action="cancel">
          {t('status:withdraw.no')}
        </Link>
        <span role="status" className="dx-hint">
          {activity === 'sending' && t('sending')}
        </span>
      </div>
    </Page>
  )
}
