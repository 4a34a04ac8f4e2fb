import { Component, type ReactNode } from 'react'
import { Link } from 'wouter'
import { ApiError } from '../api/client.ts'
import { useEnvironment } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { SignInPage } from '../auth/sign-in-page.tsx'
import { useAuth } from '../auth/auth-state.tsx'
import { Loading, Page } from './page.tsx'

type ErrorKind =
  'notFound' | 'withdrawn' | 'notInvited' | 'brokenForm' | 'offline' | 'outage' | 'misconfigured' | 'crash'

function kindOf(error: unknown, isOnline: boolean): ErrorKind | 'signedOut' {
  if (!(error instanceof ApiError)) return isOnline ? 'outage' : 'offline'
  if (error.problem.code === 'form_unavailable') return 'brokenForm'
  if (error.problem.code === 'form_withdrawn') return 'withdrawn'
  return ({ 0: 'offline', 401: 'signedOut', 403: 'notInvited', 404: 'notFound' } as const)[error.status] ?? 'outage'
}

/** The page for whatever kept another page from showing. */
export function ErrorPage({ kind: given, error, onRetry }: { kind?: ErrorKind; error?: unknown; onRetry?(): unknown }) {
  const { t } = useAppTranslator()
  const { query } = useAuth()
  const environment = useEnvironment()
  let kind = given ?? kindOf(error, environment.isOnline())
  if (kind === 'signedOut') {
    if (!query.data) return <SignInPage />
    if (query.isFetching) return <Loading />
    // The BFF knows the citizen and the API refuses its token, so signing in again would change nothing.
    kind = query.isError ? 'outage' : 'misconfigured'
  }
  const canRetry = onRetry && kind !== 'notFound' && kind !== 'withdrawn' && kind !== 'notInvited'
  return (
    <Page name={kind} title={t(`${kind === 'misconfigured' ? 'outage' : kind}.title`)}>
      <p>{t(`${kind}.text`)}</p>
      {canRetry ? (
        <button type="button" className="dx-button" data-action="retry" onClick={() => onRetry()}>
          {t('retry')}
        </button>
      ) : (
        <Link href="/">{t('forms.all')}</Link>
      )}
    </Page>
  )
}

function CrashPage() {
  return <ErrorPage kind="crash" onRetry={useEnvironment().reload} />
}

/** A bug of ours must not leave a blank page. The tab's copy of the answers outlives the reload. */
export class CrashBoundary extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false }

  static getDerivedStateFromError() {
    return { hasCrashed: true }
  }

  override render() {
    return this.state.hasCrashed ? <CrashPage /> : this.props.children
  }
}
