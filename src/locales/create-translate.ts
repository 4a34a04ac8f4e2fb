import { createInstance } from 'i18next'
import { BASE_NAMESPACES, type Catalogue, type Translate } from './keys.ts'
import { fallbackChain, LANGUAGE_INFO, type Language } from './languages.ts'

/** i18next takes the plural rules from the code, and the private part keeps languages with the same rules apart. */
const codeOf = (language: Language) => `${LANGUAGE_INFO[language].pluralsLike}-x-${language}`

/** A noncharacter. It stands for the braces in a parameter, which i18next would take for the next placeholder. */
const BRACE = '\ufdd0'

/** Has an i18next instance of its own, so a host's instance, and other requests on a server, are left alone. */
export function createTranslate(language: Language, catalogue: Catalogue): Translate {
  const chain = fallbackChain(language)
  const i18n = createInstance()
  void i18n.init({
    lng: codeOf(language),
    fallbackLng: chain.map(codeOf),
    load: 'currentOnly',
    resources: Object.fromEntries(chain.map((key) => [codeOf(key), catalogue[key] ?? {}])),
    defaultNS: BASE_NAMESPACES,
    initAsync: false,
    keySeparator: false,
    // Texts are plain: whatever shows one escapes it.
    interpolation: { escape: (value) => value.replaceAll('{', BRACE) },
  })

  const plain = new Map<string, string>()
  return (key, params) => {
    if (params) {
      const count = typeof params.count === 'number' ? params.count : undefined
      return i18n.t(key, { replace: params, count }).replaceAll(BRACE, '{')
    }
    if (!plain.has(key)) plain.set(key, i18n.t(key))
    return plain.get(key) ?? key
  }
}
