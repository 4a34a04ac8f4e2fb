import { createInstance, type i18n as I18n } from 'i18next'
import { createContext, useContext, useMemo, type ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { LANGUAGE_INFO, type Language } from '../../core/languages.ts'
import type { FormKey } from '../locales/en.ts'

export interface Words<Key extends string = FormKey> {
  language: Language
  t(key: Key, params?: Record<string, string | number>): string
}

const WordsContext = createContext<Words<string> | undefined>(undefined)

export function useWords<Key extends string = FormKey>(): Words<Key> {
  const words = useContext(WordsContext)
  if (!words) throw new Error('Text can only be shown inside a LanguageProvider')
  return words
}

/** One `useTranslation` serves the whole page: one for each of 500 questions would be 500 subscriptions. */
function WordsProvider({ language, i18n, children }: { language: Language; i18n: I18n; children: ReactNode }) {
  const { t } = useTranslation(undefined, { i18n })
  const words = useMemo(() => {
    const plain = new Map<string, string>()
    const translate: Words<string>['t'] = (key, params) => {
      if (params) return t(key, { replace: params })
      if (!plain.has(key)) plain.set(key, t(key))
      return plain.get(key) ?? key
    }
    return { language, t: translate }
  }, [language, t])
  return <WordsContext.Provider value={words}>{children}</WordsContext.Provider>
}

interface Props {
  language: Language
  catalogue: Record<string, string>
  children: ReactNode
}

/** Has an i18next instance of its own, and no `I18nextProvider`, so a host's widgets still find the host's. */
export function LanguageProvider({ language, catalogue, children }: Props) {
  const i18n = useMemo(() => {
    // Without its script: i18next would turn `kmr-Arab` into `ku-Arab`, and then find no texts.
    const lng = LANGUAGE_INFO[language].tag.replace(/-.*/, '')
    const instance = createInstance()
    void instance.init({
      lng,
      resources: { [lng]: { translation: catalogue } },
      initAsync: false,
      fallbackLng: false,
      keySeparator: false,
      nsSeparator: false,
      // React escapes what it shows.
      interpolation: { escapeValue: false },
    })
    return instance
  }, [language, catalogue])
  return (
    <WordsProvider language={language} i18n={i18n}>
      {children}
    </WordsProvider>
  )
}
