import { DEFAULT_LANGUAGE, isLanguage, LANGUAGE_INFO, matchLanguage, type Language } from '../../core/languages.ts'
import type { Client } from '../api/client.ts'
import { importAgain } from '../api/import-again.ts'
import type { AppKey } from '../locales/en.ts'
import { recall, remember } from '../storage.ts'

export interface Tongue {
  language: Language
  catalogue: Record<AppKey, string>
}

const CATALOGUES: Record<Language, () => Promise<Partial<Record<Language, Tongue['catalogue']>>>> = {
  ckb: () => import('../locales/ckb.ts'),
  nkb: () => import('../locales/nkb.ts'),
  ar: () => import('../locales/ar.ts'),
  en: () => import('../locales/en.ts'),
}

/** Each language is a download of its own. */
export async function loadLanguage(language: Language): Promise<Tongue> {
  const catalogue = (await importAgain(CATALOGUES[language]))[language]
  if (!catalogue) throw new Error(`No catalogue for ${language}`)
  return { language, catalogue }
}

export function startingLanguage(): Language {
  const asked = new URLSearchParams(location.search).get('lang')
  if (isLanguage(asked)) remember('localStorage', 'language', asked)
  return (
    [asked, recall('localStorage', 'language')].find(isLanguage) ??
    matchLanguage(navigator.languages) ??
    DEFAULT_LANGUAGE
  )
}

/** Tells the document, and the API, which language is in use. */
export function applyLanguage(language: Language, client: Client): void {
  const { tag, dir } = LANGUAGE_INFO[language]
  Object.assign(document.documentElement, { lang: tag, dir })
  client.languageTag = tag
}
