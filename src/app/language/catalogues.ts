import { DEFAULT_LANGUAGE, isLanguage, LANGUAGE_INFO, matchLanguage, type Language } from '../../core/runtime.ts'
import type { Client } from '../api/client.ts'
import type { Environment } from '../environment/environment.ts'

type Device = Pick<Environment, 'url' | 'languages' | 'localStorage'>

export function startingLanguage({ url, languages, localStorage }: Device): Language {
  const asked = url().searchParams.get('lang')
  if (isLanguage(asked)) localStorage.write('language', asked)
  return [asked, localStorage.read('language')].find(isLanguage) ?? matchLanguage(languages) ?? DEFAULT_LANGUAGE
}

/** Tells the document, and the API, which language is in use. */
export function applyLanguage(language: Language, client: Client): void {
  const { tag, dir } = LANGUAGE_INFO[language]
  Object.assign(document.documentElement, { lang: tag, dir })
  client.languageTag = tag
}
