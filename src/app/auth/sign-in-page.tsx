import { useEnvironment } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { Page } from '../layout/page.tsx'
import type { TextKey } from '../../locales/keys.ts'
import { useAuth } from './auth-state.tsx'

const SIGN_IN_ERRORS = new Map<string, TextKey>([
  ['access_denied', 'signIn.denied'],
  ['invalid_client', 'misconfigured.text'],
  ['unauthorized_client', 'misconfigured.text'],
  ['invalid_scope', 'misconfigured.text'],
  // The provider would have let this person in as the last one, without asking.
  ['login_required', 'signOut.partial'],
])

export function SignInButton({ again }: { again?: boolean }) {
  const { t } = useAppTranslator()
  return (
    <button type="button" className="dx-button" data-action="sign-in" onClick={useAuth().signIn}>
      {t(again ? 'signIn.again' : 'signIn')}
    </button>
  )
}

/** Says why the last sign-in failed, if the BFF reported that. */
export function SignInError() {
  const { t } = useAppTranslator()
  const error = useEnvironment().url().searchParams.get('error')
  if (error === null) return null
  return (
    <p className="dx-banner dx-banner-error" role="alert" data-notice="sign-in-failed">
      {t(SIGN_IN_ERRORS.get(error) ?? 'signIn.failed')}
    </p>
  )
}

/** It waits for a click. A page that went to the provider by itself could go round in a loop. */
export function SignInPage({ name = 'sign-in' }: { name?: string }) {
  const { t } = useAppTranslator()
  return (
    <Page name={name} title={t('signIn.title')}>
      <SignInError />
      <p>{t('signIn.text')}</p>
      <SignInButton />
    </Page>
  )
}
