import { isRecord } from './json.ts'
import { fallbackChain, isLanguage, LANGUAGE_INFO, type Language } from './languages.ts'

/** Text by language key. */
export type Labels = Record<string, string>

/** Text in the wanted language, or a fallback that says how it is to be marked up. */
export interface ShownText {
  text: string
  lang?: string
  dir?: 'rtl' | 'ltr' | 'auto'
}

/** The key of text whose language nobody stated, such as a `title`. */
export const UNDETERMINED = 'und'

/** Keeps the usable entries of an author's labels. A bare string is text of no stated language. */
export function readLabels(value: unknown): Labels | undefined {
  if (value === undefined) return undefined
  const entries = Object.entries(isRecord(value) ? value : { [UNDETERMINED]: value }).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1].trim() !== '',
  )
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

export function pickText(labels: Labels | undefined, language: Language): ShownText {
  const order = [...fallbackChain(language), ...Object.keys(labels ?? {})]
  const key = order.find((candidate) => labels?.[candidate])
  const text = (key && labels?.[key]) || ''
  if (key === undefined || key === language) return { text }
  if (isLanguage(key)) return { text, lang: LANGUAGE_INFO[key].tag, dir: LANGUAGE_INFO[key].dir }
  return { text, dir: 'auto', lang: key !== UNDETERMINED && /^[a-z]{2,3}(-\w+)*$/.test(key) ? key : undefined }
}

/** `dateOfBirth`, `date_of_birth` and `DATE-OF-BIRTH` all read "Date of birth". */
export function readableName(name: string): string {
  const words = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .replace(/(\p{Ll})(\d)/gu, '$1 $2')
    .split(/[\s_:./-]+/)
    .filter(Boolean)
  const keepsCapitals = /\p{Ll}/u.test(name) || words.length === 1
  const text = words.map((word) => (keepsCapitals && /^\p{Lu}{2,}$/u.test(word) ? word : word.toLowerCase())).join(' ')
  return text.charAt(0).toUpperCase() + text.slice(1) || name
}

export const isRightToLeft = (text: string) => /[\u0590-\u08ff]/.test(text)

/** Keeps text that runs the other way from reordering the sentence around it. */
export function isolate(text: string, language: Language): string {
  const hasRightToLeft = isRightToLeft(text)
  const runsAgainst = LANGUAGE_INFO[language].dir === 'ltr' ? hasRightToLeft : !hasRightToLeft || /[a-z]/i.test(text)
  if (!runsAgainst || /^\d*$/.test(text)) return text
  return `${hasRightToLeft ? '\u2068' : '\u2066'}${text}\u2069`
}
