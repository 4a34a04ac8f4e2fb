import type { MouseEvent, ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { useAuth } from '../../app/auth/auth-state.tsx'
import { SignInButton } from '../../app/auth/sign-in-page.tsx'
import { useOffice } from '../../app/layout/use-office.ts'
import { OFFICE_PATH } from '../../contract/pages.ts'
import { LANGUAGE_INFO } from '../../core/runtime.ts'
import { absorbSecondTap } from '../../renderer/flow/stray-input.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { tolerateTranslation } from '../../renderer/language/page-translation.ts'
import { ShortcutHelp } from './shortcut-help.tsx'
import { ShortcutsContext, useShortcutSetting } from './shortcuts.ts'

function skipToMain(event: MouseEvent): void {
  event.preventDefault()
  document.querySelector('main')?.focus()
}

export function Layout({ languages, children }: { languages: ReactNode; children: ReactNode }) {
  const { t, language } = useTranslator()
  const { user, hasSessionEnded, signOut } = useAuth()
  const { name, logo = '/favicon.svg' } = useOffice()
  const [path] = useLocation()
  const [hasShortcuts, setShortcuts] = useShortcutSetting()
  const { dir } = LANGUAGE_INFO[language]
  return (
    <div className="dx app office" dir={dir} ref={tolerateTranslation} onClickCapture={absorbSecondTap}>
      <a className="app-skip" href="#main" onClick={skipToMain}>
        {t('skip')}
      </a>
      <header className="app-masthead">
        <div className="app-width">
          <Link href={OFFICE_PATH} className="app-office" aria-current={path === OFFICE_PATH ? 'page' : undefined}>
            <img src={logo} alt="" height={28} />
            <bdi>{name}</bdi> <span className="office-subtitle">{t('office:title')}</span>
          </Link>
          {languages}
          {user && (
            <div className="office-user">
              <bdi data-user="" translate="no">
                {user.name}
              </bdi>
              <button type="button" className="dx-link" data-action="sign-out" onClick={signOut}>
                {t('signOut')}
              </button>
            </div>
          )}
        </div>
      </header>
      <main id="main" className="app-width" tabIndex={-1}>
        {hasSessionEnded && (
          <div className="dx-banner dx-banner-error" role="alert" data-notice="session-ended">
            <p>{t('office:sessionEnded')}</p>
            <SignInButton again />
          </div>
        )}
        <ShortcutsContext value={hasShortcuts}>{children}</ShortcutsContext>
      </main>
      <footer className="app-width">
        {user && <ShortcutHelp isOn={hasShortcuts} onSwitch={setShortcuts} />}
        <a href="/">{t('office:citizens')}</a>
      </footer>
    </div>
  )
}
