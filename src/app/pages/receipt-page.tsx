import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { receiptPath } from '../../contract/pages.ts'
import type { Submission } from '../../contract/api/submissions.ts'
import { canChangeStatus, pageText } from '../../core/runtime.ts'
import { LazyPageText } from '../../renderer/form-pages/lazy-parts.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import type { Locale } from '../../renderer/language/locale.ts'
import { Text } from '../../renderer/language/text.tsx'
import { AnswerList, uploadIds } from '../../renderer/review/answer-list.tsx'
import { NextSteps } from '../after-sending/next-steps.tsx'
import { withdrawalPath } from '../after-sending/paths.ts'
import { readSubmission } from '../after-sending/read-submission.ts'
import { StatusHistory } from '../after-sending/status-history.tsx'
import { knownStatus, StatusTag, statusTitle } from '../after-sending/status.tsx'
import { statusOf, type Client } from '../api/client.ts'
import { describeUpload } from '../api/form-services.ts'
import { useBackend } from '../backend.ts'
import { FormImages } from '../form/form-images.tsx'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { Loading, Page } from '../layout/page.tsx'
import { ErrorPage } from '../layout/error-page.tsx'
import { formLabels } from './forms-page.tsx'
import { SentAt } from './sent-at.tsx'

async function loadReceipt(client: Client, locale: Locale, id: string) {
  const [{ body: submission }] = await Promise.all([client.api<Submission>(receiptPath(id)), locale.load('status')])
  const sent = await readSubmission(client, submission, locale)
  const nameOf = async (upload: string) =>
    [upload, (await describeUpload(client, upload).catch(() => undefined))?.name] as const
  return { ...sent, fileNames: new Map(await Promise.all(uploadIds(sent.evaluation).map(nameOf))) }
}

/** Someone who comes back to the tab after this long is shown where the submission stands now. */
const FRESH_MS = 30_000

export function ReceiptPage({ id }: { id: string }) {
  const { client, environment } = useBackend()
  const { t } = useAppTranslator()
  const locale = useLocale()
  const receipt = useQuery({
    queryKey: ['submission', id],
    staleTime: FRESH_MS,
    queryFn: () => loadReceipt(client, locale, id),
  })
  // The page that sent the form passes its reference on, so that it is shown even if the link drops just now.
  const passedOn = environment.historyState() as { reference?: string; hasSentFile?: boolean } | null
  const reference = receipt.data?.submission.reference ?? passedOn?.reference
  const status = receipt.data && knownStatus(receipt.data.submission)
  const title = t(receipt.data ? statusTitle(receipt.data.submission) : 'receipt.title')
  const isGoodNews = !status || status === 'received' || status === 'approved'
  const panel = (
    <div className={isGoodNews ? 'app-panel' : 'app-panel app-panel-plain'}>
      <h1 tabIndex={-1}>{title}</h1>
      <p>
        {t('receipt.reference')}
        <strong dir="ltr" translate="no" data-reference="">
          {reference}
        </strong>
      </p>
    </div>
  )

  if (!receipt.data) {
    if (!receipt.isError) return <Loading />
    const isCutOff = reference && [0, undefined, 500, 502, 503, 504].includes(statusOf(receipt.error))
    if (!isCutOff) return <ErrorPage error={receipt.error} onRetry={receipt.refetch} />
    return (
      <Page name="receipt" title={title} heading={panel}>
        <p>{t('receipt.keep')}</p>
        <p>{t('receipt.cutOff')}</p>
        <button type="button" className="dx-button" data-action="retry" onClick={() => void receipt.refetch()}>
          {t('retry')}
        </button>
      </Page>
    )
  }
  const { submission, form, answers, evaluation, fileNames } = receipt.data
  // The author's words on what happens next would be wrong once the office has answered.
  const isWaiting = !status || status === 'received' || status === 'in_review'
  return (
    <Page name="receipt" title={title} heading={panel}>
      {passedOn?.hasSentFile && (
        <p className="dx-banner app-screen-only" role="status" data-notice="fileSent">
          {t('status:file.sent')}
        </p>
      )}
      {status && <NextSteps sent={receipt.data} status={status} />}
      <p>{t('receipt.keep')}</p>
      {isWaiting && pageText(form, 'confirmation') && (
        <FormImages id={submission.form}>
          <LazyPageText form={form} page="confirmation" />
        </FormImages>
      )}
      <p className="dx-actions app-screen-only">
        <button type="button" className="dx-button dx-secondary" data-action="print" onClick={() => print()}>
          {t('receipt.print')}
        </button>
        <Link href="/">{t('forms.all')}</Link>
        {status && canChangeStatus(status, 'withdrawn') && (
          <Link href={withdrawalPath(id)} data-action="withdraw">
            {t('status:withdraw')}
          </Link>
        )}
      </p>
      {status && submission.history && <StatusHistory history={submission.history} zone={form.zone} />}
      <h2 className="app-receipt-form">
        <Text labels={formLabels(submission.form, evaluation.root.labels)} />
      </h2>
      <p className="dx-hint">
        <SentAt instant={submission.submittedAt} zone={form.zone} /> {status && <StatusTag status={status} />}
      </p>
      <AnswerList
        form={form}
        evaluation={evaluation}
        stored={answers}
        verified={submission.verified}
        fileName={(upload) => fileNames.get(upload)}
      />
    </Page>
  )
}
