import { useQuery } from '@tanstack/react-query'
import { useEffect, useRef } from 'react'
import { Redirect, useLocation } from 'wouter'
import { SIGNED_OUT_PATH } from '../../contract/pages.ts'
import { useBackend, useEnvironment } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { Loading, Page } from '../layout/page.tsx'
import { configQuery } from '../queries.ts'
import { SignInButton, SignInPage } from './sign-in-page.tsx'
import { useAuth } from './auth-state.tsx'

/** Says how far the sign-out got, and no more than is known. */
export function SignedOutPage() {
  const { t } = useAppTranslator()
  const { query, signOutStage: stage, isLocked, signOut } = useAuth()
  const environment = useEnvironment()
  const providerLogout = useQuery(configQuery(useBackend())).data?.auth.providerLogout

  // Whoever signed out with no connection may have walked away by the time that it is back.
  useEffect(() => {
    if (stage === 'pending') return environment.on('online', signOut)
  }, [environment, stage, signOut])

  if (!isLocked && query.data) return <Redirect to="/" replace />
  if (stage === 'working' || query.isPending) return <Loading />
  if (!stage) return <SignInPage name="signed-out" />
  const isPending = stage === 'pending'
  const isComplete = stage === 'complete'
  return (
    <Page name={isPending ? 'signing-out' : 'signed-out'} title={t(isComplete ? 'signedOut.title' : 'signOut.unsure')}>
      {!isComplete && (
        <p className="dx-banner" data-notice={`sign-out-${stage}`}>
          {t(`signOut.${stage}`)}
        </p>
      )}
      <p>{t('signedOut.text')}</p>
      {isPending || (!isComplete && providerLogout) ? (
        <button type="button" className="dx-button" data-action="finish-sign-out" onClick={signOut}>
          {t('signOut.finish')}
        </button>
      ) : (
        <SignInButton />
      )}
    </Page>
  )
}

/** Takes the place of every page after a sign-out. Going on from it loads the app anew, with nothing in memory. */
export function LockedPage() {
  const { signOutStage: stage } = useAuth()
  const [path, navigate] = useLocation()
  const environment = useEnvironment()
  const hasArrived = useRef(false)
  useEffect(() => {
    if (path === SIGNED_OUT_PATH) hasArrived.current = true
    else if (hasArrived.current && stage !== 'pending') environment.reload()
    else if (stage !== 'working') navigate(SIGNED_OUT_PATH, { replace: true })
  }, [environment, path, stage, navigate])
  return <SignedOutPage />
}
