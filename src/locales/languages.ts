import * as languages from './index.ts'
import type { LanguageInfo } from './language-info.ts'

export type Language = keyof typeof languages

export const LANGUAGE_INFO: Record<Language, LanguageInfo> = languages

export const LANGUAGES: readonly Language[] = (Object.keys(LANGUAGE_INFO) as Language[]).sort(
  (a, b) => LANGUAGE_INFO[a].position - LANGUAGE_INFO[b].position,
)

export const DEFAULT_LANGUAGE: Language = 'ckb'

export function isLanguage(value: unknown): value is Language {
  return LANGUAGES.includes(value as Language)
}

/** The first of a browser's preferred tags that is one of ours. */
export function matchLanguage(tags: readonly string[]): Language | undefined {
  return tags
    .map((tag) => tag.trim().toLowerCase().split(/[-;]/)[0] ?? '')
    .map((code) => LANGUAGES.find((key) => key === code || LANGUAGE_INFO[key].otherCodes?.includes(code)))
    .find(isLanguage)
}

/** A language, then those that stand in for it. */
export function fallbackChain(language: Language): Language[] {
  const { fallback } = LANGUAGE_INFO[language]
  return isLanguage(fallback) ? [language, fallback, 'en'] : [language, 'en']
}

/** The language that someone had in mind when they wrote another key for it, such as `Sorani` or `ar_IQ`. */
export function languageMeant(key: string): Language | undefined {
  const name = key.trim().toLowerCase()
  return (
    matchLanguage([name.replace('_', '-')]) ?? LANGUAGES.find((known) => LANGUAGE_INFO[known].mistakenKeys?.test(name))
  )
}
