import { Link } from 'wouter'
import { statusOf } from '../../app/api/client.ts'
import { ErrorPage } from '../../app/layout/error-page.tsx'
import { Page } from '../../app/layout/page.tsx'
import { OFFICE_PATH } from '../../contract/pages.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

export function NotFoundPage() {
  const { t } = useTranslator()
  return (
    <Page name="notFound" title={t('notFound.title')}>
      <p>{t('office:notFound')}</p>
      <Link href={OFFICE_PATH}>{t('forms.all')}</Link>
    </Page>
  )
}

/** The page for a request that failed. */
export function FailurePage({ error, onRetry }: { error: unknown; onRetry(): unknown }) {
  const { t } = useTranslator()
  if (statusOf(error) === 404) return <NotFoundPage />
  if (statusOf(error) !== 403) return <ErrorPage error={error} onRetry={onRetry} />
  return (
    <Page name="notStaff" title={t('office:notStaff.title')}>
      <p>{t('office:notStaff.text')}</p>
      <a href="/">{t('office:citizens')}</a>
    </Page>
  )
}
