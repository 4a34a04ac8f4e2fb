import { useRef, useState } from 'react'
import { LANGUAGE_INFO, LANGUAGES, type Language } from '../../core/languages.ts'
import { remember } from '../storage.ts'
import { loadLanguage, type Tongue } from './catalogues.ts'
import { useAppWords } from './use-app-words.ts'

export function LanguageSwitch({ onSwitch }: { onSwitch(tongue: Tongue): void }) {
  const { t, language: current } = useAppWords()
  const [hasFailed, setFailed] = useState(false)
  const wanted = useRef(current)

  async function switchTo(language: Language) {
    wanted.current = language
    const tongue = await loadLanguage(language).catch(() => undefined)
    if (wanted.current !== language) return
    setFailed(!tongue)
    if (!tongue) return
    remember('localStorage', 'language', language)
    const url = new URL(location.href)
    url.searchParams.set('lang', language)
    history.replaceState(history.state, '', url)
    onSwitch(tongue)
  }
  return (
    <nav className="app-languages" aria-label={t('language')}>
      {LANGUAGES.map((language) => (
        <button
          key={language}
          type="button"
          lang={LANGUAGE_INFO[language].tag}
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
