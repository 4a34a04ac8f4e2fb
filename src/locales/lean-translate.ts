import { BASE_NAMESPACES, type Catalogue, type Namespace, type Translate } from './keys.ts'
import { fallbackChain, LANGUAGE_INFO, type Language } from './languages.ts'

/** Making these is slow on a cheap phone. */
const pluralRules: Partial<Record<Language, Intl.PluralRules>> = {}

/** The keys to try in one language, the most specific first. */
function keysFor(name: string, language: Language, count: unknown): string[] {
  if (typeof count !== 'number') return [name]
  const rules = (pluralRules[language] ??= new Intl.PluralRules(LANGUAGE_INFO[language].pluralsLike))
  return [...(count === 0 ? [`${name}_zero`] : []), `${name}_${rules.select(count)}`, name]
}

/**
 * Takes the place of `create-translate.ts` in a citizen's download, which is spared i18next. It has all of the format
 * that `check-texts.ts` lets a text use: fallbacks, plural forms and plain placeholders.
 */
export function createTranslate(language: Language, catalogue: Catalogue): Translate {
  const chain = fallbackChain(language)

  function findText(key: string, count: unknown): string {
    const [first = '', prefixed] = key.split(':')
    const name = prefixed ?? first
    for (const namespace of prefixed === undefined ? BASE_NAMESPACES : [first as Namespace]) {
      for (const from of chain) {
        const texts = catalogue[from]?.[namespace] ?? {}
        const text = keysFor(name, from, count)
          .map((candidate) => texts[candidate])
          .find((candidate) => candidate !== undefined)
        if (text !== undefined) return text
      }
    }
    return name
  }

  return (key, params = {}) =>
    findText(key, params.count).replace(/\{\{\s*(\w+)\s*\}\}/g, (whole, name: string) => String(params[name] ?? whole))
}
