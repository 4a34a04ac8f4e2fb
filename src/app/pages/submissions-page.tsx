import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { SubmissionList } from '../../core/api.ts'
import { DEFAULT_ZONE } from '../../core/dates/moment.ts'
import { Text } from '../../renderer/language/text.tsx'
import { useBackend } from '../backend.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { Loading, Page } from '../layout/page.tsx'
import { Trouble } from '../layout/trouble.tsx'
import { formLabels } from './forms-page.tsx'
import { SentAt } from './sent-at.tsx'

export function SubmissionsPage() {
  const { client } = useBackend()
  const { t } = useAppWords()
  const list = useQuery({
    queryKey: ['submissions'],
    queryFn: async () => (await client.api<SubmissionList>('/submissions')).body.submissions,
  })

  if (!list.data) return list.isError ? <Trouble error={list.error} onRetry={list.refetch} /> : <Loading />
  return (
    <Page name="submissions" title={t('submissions.title')}>
      {list.data.length === 0 && (
        <p>
          {t('submissions.none')} <Link href="/">{t('forms.all')}</Link>
        </p>
      )}
      <ul className="app-list">
        {list.data.map(({ id, reference, submittedAt, form, labels }) => (
          <li key={id} data-submission={id}>
            <Link href={`/submissions/${encodeURIComponent(id)}`}>
              <Text labels={formLabels(form, labels)} />
            </Link>
            <p className="dx-hint">
              {t('receipt.reference')}: <bdi dir="ltr">{reference}</bdi>
              <br />
              <SentAt instant={submittedAt} zone={DEFAULT_ZONE} />
            </p>
          </li>
        ))}
      </ul>
    </Page>
  )
}
