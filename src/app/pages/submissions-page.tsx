import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { receiptPath } from '../../contract/pages.ts'
import type { SubmissionList } from '../../contract/api/submissions.ts'
import { DEFAULT_ZONE, takesPromisedFiles } from '../../core/runtime.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import { Text } from '../../renderer/language/text.tsx'
import { knownStatus, StatusTag } from '../after-sending/status.tsx'
import { useBackend } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { Loading, Page } from '../layout/page.tsx'
import { ErrorPage } from '../layout/error-page.tsx'
import { formLabels } from './forms-page.tsx'
import { SentAt } from './sent-at.tsx'

export function SubmissionsPage() {
  const { client } = useBackend()
  const { t } = useAppTranslator()
  const locale = useLocale()
  const list = useQuery({
    queryKey: ['submissions'],
    async queryFn() {
      const [{ body }] = await Promise.all([client.api<SubmissionList>('/submissions'), locale.load('status')])
      return body.submissions.map((submission) => ({ ...submission, status: knownStatus(submission) }))
    },
  })

  if (!list.data) return list.isError ? <ErrorPage error={list.error} onRetry={list.refetch} /> : <Loading />
  return (
    <Page name="submissions" title={t('submissions.title')}>
      {list.data.length === 0 && (
        <p>
          {t('submissions.none')} <Link href="/">{t('forms.all')}</Link>
        </p>
      )}
      <ul className="app-list">
        {list.data.map(({ id, reference, submittedAt, form, labels, status, owed }) => (
          <li key={id} data-submission={id}>
            <Link href={receiptPath(id)}>
              <Text labels={formLabels(form, labels)} />
            </Link>
            {status && <StatusTag status={status} />}
            <p className="dx-hint">
              {t('receipt.reference')}:{' '}
              <bdi dir="ltr" translate="no">
                {reference}
              </bdi>
              <br />
              <SentAt instant={submittedAt} zone={DEFAULT_ZONE} />
            </p>
            {status && takesPromisedFiles(status) && Boolean(owed?.length) && (
              <p className="dx-notice" data-notice="owed">
                {t('status:owed.short')}
              </p>
            )}
          </li>
        ))}
      </ul>
    </Page>
  )
}
