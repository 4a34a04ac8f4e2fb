import type { MouseEvent, ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { SUBMISSIONS_PATH } from '../../contract/pages.ts'
import { LANGUAGE_INFO } from '../../core/runtime.ts'
import { absorbSecondTap } from '../../renderer/flow/stray-input.ts'
import { tolerateTranslation } from '../../renderer/language/page-translation.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { useAuth } from '../auth/auth-state.tsx'
import { useOffice } from './use-office.ts'

function skipToMain(event: MouseEvent): void {
  event.preventDefault()
  document.getElementById('main')?.focus()
}

export function Layout({ languages, children }: { languages: ReactNode; children: ReactNode }) {
  const { t, language } = useAppTranslator()
  const { user, signOut } = useAuth()
  const { name, logo } = useOffice()
  const [path] = useLocation()
  const link = (href: string, text: string) => (
    <Link href={href} aria-current={path === href ? 'page' : undefined}>
      {text}
    </Link>
  )
  return (
    <div
      className="dx app"
      dir={LANGUAGE_INFO[language].dir}
      ref={tolerateTranslation}
      onClickCapture={absorbSecondTap}
    >
      <a className="app-skip" href="#main" onClick={skipToMain}>
        {t('skip')}
      </a>
      <header>
        <div className="app-masthead">
          <div className="app-width">
            <Link href="/" className="app-office">
              <img src={logo ?? '/favicon.svg'} alt="" height={36} />
              <bdi>{name}</bdi>
            </Link>
            {languages}
          </div>
        </div>
        <nav className="app-menu" aria-label={t('menu')}>
          <div className="app-width">
            {link('/', t('forms.title'))}
            {user && link(SUBMISSIONS_PATH, t('submissions.title'))}
            {user && (
              <bdi className="app-user" data-user="" translate="no">
                {user.name}
              </bdi>
            )}
            {user && (
              <button type="button" className="dx-link" data-action="sign-out" onClick={signOut}>
                {t('signOut')}
              </button>
            )}
          </div>
        </nav>
      </header>
      <main id="main" className="app-width" tabIndex={-1}>
        <div className="app-column">{children}</div>
      </main>
    </div>
  )
}
