import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { Submission } from '../../core/api.ts'
import { createEvaluator } from '../../core/questions/evaluate.ts'
import { Text } from '../../renderer/language/text.tsx'
import { AnswerList, uploadIds } from '../../renderer/review/answer-list.tsx'
import { statusOf, type Client } from '../api/client.ts'
import { describeUpload } from '../api/form-services.ts'
import { loadValidator } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { prepareForm } from '../form/prepare-form.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { Loading, Page } from '../layout/page.tsx'
import { Trouble } from '../layout/trouble.tsx'
import { formLabels } from './forms-page.tsx'
import { SentAt } from './sent-at.tsx'

/** The answers are read with the version of the form that they were sent with. */
async function loadReceipt(client: Client, id: string) {
  const { body: submission } = await client.api<Submission>(`/submissions/${encodeURIComponent(id)}`)
  const { form, pieces } = await prepareForm(submission, await loadValidator(client, submission.validator))
  const evaluation = createEvaluator(
    form,
    pieces,
    false,
  )(submission.answers, { now: new Date(submission.submittedAt), context: 'create' })
  const nameOf = async (upload: string) =>
    [upload, (await describeUpload(client, upload).catch(() => undefined))?.name] as const
  return { submission, form, evaluation, fileNames: new Map(await Promise.all(uploadIds(evaluation).map(nameOf))) }
}

export function ReceiptPage({ id }: { id: string }) {
  const { client } = useBackend()
  const { t } = useAppWords()
  const receipt = useQuery({
    queryKey: ['submission', id],
    staleTime: Infinity,
    queryFn: () => loadReceipt(client, id),
  })
  // The page that sent the form passes its reference on, so that it is shown even if the link drops just now.
  const reference = receipt.data?.submission.reference ?? (history.state as { reference?: string } | null)?.reference
  const panel = (
    <div className="app-panel">
      <h1 tabIndex={-1}>{t('receipt.title')}</h1>
      <p>
        {t('receipt.reference')}
        <strong dir="ltr" data-reference="">
          {reference}
        </strong>
      </p>
    </div>
  )

  if (!receipt.data) {
    if (!receipt.isError) return <Loading />
    const isCutOff = reference && [0, undefined, 500, 502, 503, 504].includes(statusOf(receipt.error))
    if (!isCutOff) return <Trouble error={receipt.error} onRetry={receipt.refetch} />
    return (
      <Page name="receipt" title={t('receipt.title')} heading={panel}>
        <p>{t('receipt.keep')}</p>
        <p>{t('receipt.cutOff')}</p>
        <button type="button" className="dx-button" data-action="retry" onClick={() => void receipt.refetch()}>
          {t('retry')}
        </button>
      </Page>
    )
  }
  const { submission, form, evaluation, fileNames } = receipt.data
  return (
    <Page name="receipt" title={t('receipt.title')} heading={panel}>
      <p>{t('receipt.keep')}</p>
      <p className="dx-actions app-screen-only">
        <button type="button" className="dx-button dx-secondary" data-action="print" onClick={() => print()}>
          {t('receipt.print')}
        </button>
        <Link href="/">{t('forms.all')}</Link>
      </p>
      <h2 className="app-receipt-form">
        <Text labels={formLabels(submission.form, evaluation.root.labels)} />
      </h2>
      <p className="dx-hint">
        <SentAt instant={submission.submittedAt} zone={form.zone} />
      </p>
      <AnswerList form={form} evaluation={evaluation} fileName={(upload) => fileNames.get(upload)} />
    </Page>
  )
}
