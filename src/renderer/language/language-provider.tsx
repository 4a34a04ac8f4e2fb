import { createContext, use, useContext, useEffect, useMemo, useSyncExternalStore, type ReactNode } from 'react'
import type { Namespace } from '../../locales/keys.ts'
import type { Locale, Translator } from './locale.ts'

export type { Translator }

const LocaleContext = createContext<{ locale: Locale; translator: Translator } | undefined>(undefined)

function useLocaleContext() {
  const context = useContext(LocaleContext)
  if (!context) throw new Error('Text can only be shown inside a LanguageProvider')
  return context
}

/**
 * A feature names its namespace, and is suspended while that downloads. `form` and `errors` are always there. Should the
 * download fail, its texts read "Loading" until the link is back.
 */
export function useTranslator(namespace?: Namespace): Translator {
  const { locale, translator } = useLocaleContext()
  if (!namespace) return translator
  use(locale.firstTry(namespace))
  return locale.translator
}

/** For loading a feature's texts beside its code, rather than after it. */
export function useLocale(): Locale {
  return useLocaleContext().locale
}

/** One subscription serves the whole page, however many questions it has. */
export function LanguageProvider({ locale, children }: { locale: Locale; children: ReactNode }) {
  const current = () => locale.translator
  const translator = useSyncExternalStore(locale.subscribe, current, current)
  useEffect(() => {
    addEventListener('online', locale.retry)
    return () => removeEventListener('online', locale.retry)
  }, [locale])
  const context = useMemo(() => ({ locale, translator }), [locale, translator])
  return <LocaleContext.Provider value={context}>{children}</LocaleContext.Provider>
}
