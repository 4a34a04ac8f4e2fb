// Every text in every language, for code that cannot wait for a download. The citizen's app must not import this.
import { createTranslate } from './create-translate.ts'
import * as files from './files.generated.ts'
import type { Catalogue, Namespace, TextKey, Texts, Translate } from './keys.ts'
import { LANGUAGES, type Language } from './languages.ts'

/** A generated list of files, laid out by language and namespace. */
export function catalogueOf(listed: Record<string, Texts>): Catalogue {
  const catalogue: Catalogue = {}
  for (const [name, texts] of Object.entries(listed)) {
    const [language, namespace] = name.split('_') as [Language, Namespace]
    ;(catalogue[language] ??= {})[namespace] = texts
  }
  return catalogue
}

/** The shipped texts, with an office's corrections over them. */
export function fullCatalogue(corrections: Catalogue = {}): Catalogue {
  return corrected(catalogueOf(files), corrections)
}

export function corrected(shipped: Catalogue, corrections: Catalogue): Catalogue {
  const catalogue: Catalogue = {}
  for (const language of LANGUAGES) {
    const own = (catalogue[language] = { ...shipped[language] })
    for (const [namespace, texts] of Object.entries(corrections[language] ?? {}) as [Namespace, Texts][]) {
      own[namespace] = { ...own[namespace], ...texts }
    }
  }
  return catalogue
}

const NO_CORRECTIONS: Catalogue = {}
const translators = new WeakMap<Catalogue, Partial<Record<Language, Translate>>>()

/** Words the keys of every namespace. */
export function translator(language: Language, corrections = NO_CORRECTIONS): Translate {
  const known = translators.get(corrections) ?? {}
  translators.set(corrections, known)
  return (known[language] ??= createTranslate(language, fullCatalogue(corrections)))
}

/** One text as labels, such as a validation service sends. */
export function inEveryLanguage(key: TextKey, corrections?: Catalogue): Record<Language, string> {
  const entries = LANGUAGES.map((language) => [language, translator(language, corrections)(key)])
  return Object.fromEntries(entries) as Record<Language, string>
}
