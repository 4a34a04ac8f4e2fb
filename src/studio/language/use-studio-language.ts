import { useLayoutEffect, useMemo } from 'react'
import { DEFAULT_LANGUAGE, isLanguage, LANGUAGE_INFO, matchLanguage, type Language } from '../../core/runtime.ts'
import { corrected } from '../../locales/catalogue.ts'
import type { Catalogue } from '../../locales/keys.ts'
import { STUDIO_CATALOGUE } from '../../locales/studio-catalogue.ts'
import { Locale } from '../../renderer/language/locale.ts'
import type { FileStorage } from '../workspace/file-storage.ts'
import { useKept } from '../workspace/use-kept.ts'

/** `?lang=` wins over what was kept, as on every page of the app. */
const firstLanguage = (kept: unknown) =>
  [new URLSearchParams(location.search).get('lang'), kept].find(isLanguage) ??
  matchLanguage(navigator.languages) ??
  DEFAULT_LANGUAGE

/** The language of the studio's own controls. The preview has its own. */
export function useStudioLanguage(storage: FileStorage, corrections: Catalogue) {
  const [language, setLanguage] = useKept(storage, 'language', firstLanguage)
  const locale = useMemo(() => new Locale(language, corrected(STUDIO_CATALOGUE, corrections)), [language, corrections])
  useLayoutEffect(() => {
    const { tag, dir } = LANGUAGE_INFO[locale.language]
    Object.assign(document.documentElement, { lang: tag, dir })
    const { t } = locale.translator
    document.title = `${t('studio:product')} ${t('studio:studio')}`
  }, [locale])

  function switchTo(next: Language) {
    setLanguage(next)
    history.replaceState(null, '', `?lang=${next}`)
  }
  return { locale, switchTo }
}
