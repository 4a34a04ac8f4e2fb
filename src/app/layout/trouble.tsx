import { Component, type ReactNode } from 'react'
import { Link } from 'wouter'
import { ApiError } from '../api/client.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { SignInPage } from '../session/sign-in-page.tsx'
import { Page } from './page.tsx'

type Kind = 'notFound' | 'notInvited' | 'brokenForm' | 'offline' | 'outage' | 'crash'

function kindOf(error: unknown): Kind | 'signedOut' {
  if (!(error instanceof ApiError)) return navigator.onLine ? 'outage' : 'offline'
  if (error.problem.code === 'form_unavailable') return 'brokenForm'
  return ({ 0: 'offline', 401: 'signedOut', 403: 'notInvited', 404: 'notFound' } as const)[error.status] ?? 'outage'
}

/** The page for whatever kept another page from showing. */
export function Trouble({ kind: given, error, onRetry }: { kind?: Kind; error?: unknown; onRetry?(): unknown }) {
  const { t } = useAppWords()
  const kind = given ?? kindOf(error)
  if (kind === 'signedOut') return <SignInPage />
  const mayPass = onRetry && kind !== 'notFound' && kind !== 'notInvited'
  return (
    <Page name={kind} title={t(`${kind}.title`)}>
      <p>{t(`${kind}.text`)}</p>
      {mayPass ? (
        <button type="button" className="dx-button" data-action="retry" onClick={() => onRetry()}>
          {t('retry')}
        </button>
      ) : (
        <Link href="/">{t('forms.all')}</Link>
      )}
    </Page>
  )
}

/** A fault of ours must not leave a blank page. The tab's copy of the answers outlives the reload. */
export class CrashBoundary extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false }

  static getDerivedStateFromError() {
    return { hasCrashed: true }
  }

  override render() {
    return this.state.hasCrashed ? <Trouble kind="crash" onRetry={() => location.reload()} /> : this.props.children
  }
}
