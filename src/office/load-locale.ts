import type { Backend } from '../app/backend.ts'
import { textLoader } from '../app/language/load-texts.ts'
import { BASE_NAMESPACES, type Texts } from '../locales/keys.ts'
import { LANGUAGES, type Language } from '../locales/languages.ts'
import { Locale, type LoadTexts } from '../renderer/language/locale.ts'

/** The app's loader leaves these out, so that a citizen downloads not even their names. */
const OWN_TEXTS = import.meta.glob<Texts>('../locales/*/office.json', { eager: true, import: 'default' })

export async function loadLocale(backend: Backend, language: Language): Promise<Locale> {
  const loadShared = textLoader(backend)
  const loadTexts: LoadTexts = async (wanted, namespaces) => {
    // Of the office's own texts, that loader brings only the corrections.
    const catalogue = await loadShared(wanted, [...new Set([...namespaces, 'office' as const])])
    for (const each of LANGUAGES) {
      const office = { ...OWN_TEXTS[`../locales/${each}/office.json`], ...catalogue[each]?.office }
      catalogue[each] = { ...catalogue[each], office }
    }
    return catalogue
  }
  return new Locale(language, await loadTexts(language, [...BASE_NAMESPACES, 'status']), loadTexts)
}
