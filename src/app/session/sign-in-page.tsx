import type { ReactNode } from 'react'
import { Redirect } from 'wouter'
import type { User } from '../api/loaders.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { Loading, Page } from '../layout/page.tsx'
import { Trouble } from '../layout/trouble.tsx'
import { useVisit } from './visit.tsx'

export function SignInButton({ again }: { again?: boolean }) {
  const { t } = useAppWords()
  return (
    <button type="button" className="dx-button" data-action="sign-in" onClick={useVisit().signIn}>
      {t(again ? 'signIn.again' : 'signIn')}
    </button>
  )
}

/** Says why the last sign-in failed, if the BFF reported that. */
export function SignInError() {
  const { t } = useAppWords()
  const error = new URLSearchParams(location.search).get('error')
  if (error === null) return null
  return (
    <p className="dx-banner dx-banner-error" role="alert" data-notice="sign-in-failed">
      {t(error === 'access_denied' ? 'signIn.denied' : 'signIn.failed')}
    </p>
  )
}

/** It waits for a click. A page that went to the provider by itself could go round in a loop. */
export function SignInPage({ hasSignedOut }: { hasSignedOut?: boolean }) {
  const { t } = useAppWords()
  const { query } = useVisit()
  if (hasSignedOut && query.data) return <Redirect to="/" replace />
  return (
    <Page name={hasSignedOut ? 'signed-out' : 'sign-in'} title={t(hasSignedOut ? 'signedOut.title' : 'signIn.title')}>
      <SignInError />
      <p>{t(hasSignedOut ? 'signedOut.text' : 'signIn.text')}</p>
      <SignInButton />
    </Page>
  )
}

export function NeedsUser({ children }: { children(user: User): ReactNode }) {
  const { user, query } = useVisit()
  if (user) return children(user)
  if (query.isError) return <Trouble error={query.error} onRetry={query.refetch} />
  return query.data === null ? <SignInPage /> : <Loading />
}
