import { useRef, useState } from 'react'
import { LANGUAGE_INFO, LANGUAGES, type Language } from '../../core/runtime.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import type { Locale } from '../../renderer/language/locale.ts'
import { useEnvironment } from '../backend.ts'
import { useAppTranslator } from './use-app-translator.ts'

export function LanguageSwitch({ onSwitch }: { onSwitch(locale: Locale): void }) {
  const { t, language: current } = useAppTranslator()
  const environment = useEnvironment()
  const shown = useLocale()
  const [hasFailed, setFailed] = useState(false)
  const wanted = useRef(current)

  async function switchTo(language: Language) {
    wanted.current = language
    const locale = await shown.inLanguage(language).catch(() => undefined)
    if (wanted.current !== language) return
    setFailed(!locale)
    if (!locale) return
    environment.localStorage.write('language', language)
    const url = environment.url()
    url.searchParams.set('lang', language)
    environment.navigate(url.href, { replace: true, state: environment.historyState() })
    onSwitch(locale)
  }
  return (
    <nav className="app-languages" aria-label={t('language')}>
      {LANGUAGES.map((language) => (
        <button
          key={language}
          type="button"
          lang={LANGUAGE_INFO[language].tag}
          translate="no"
          data-language={language}
          aria-current={language === current || undefined}
          // The focus stays in the answer that was being typed.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => void switchTo(language)}
        >
          {LANGUAGE_INFO[language].name}
        </button>
      ))}
      {hasFailed && <p role="alert">{t('language.failed')}</p>}
    </nav>
  )
}
