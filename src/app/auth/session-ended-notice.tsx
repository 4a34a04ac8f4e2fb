import { useAppTranslator } from '../language/use-app-translator.ts'
import { useAuth } from './auth-state.tsx'
import { SignInButton } from './sign-in-page.tsx'

/** For a page that stays, with what was typed in it, when the session ends. */
export function SessionEndedNotice() {
  const { t } = useAppTranslator()
  if (!useAuth().hasSessionEnded) return null
  return (
    <div className="dx-banner" role="alert" data-notice="session-ended">
      <p>{t('session.ended')}</p>
      <SignInButton again />
    </div>
  )
}
