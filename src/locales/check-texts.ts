// What a text must be like, whether it is shipped or an office's correction. The English text is the model.
import leven from 'leven'
import type { Namespace } from './keys.ts'
import { LANGUAGE_INFO, type Language } from './languages.ts'
import { SHIPPED_CATALOGUE } from './shipped-catalogue.ts'

const ENGLISH = SHIPPED_CATALOGUE.en ?? {}
const PLURAL_FORM = /_(zero|one|two|few|many|other)$/
const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g

/** Those that an office can correct. */
export const NAMESPACES = Object.keys(ENGLISH) as Namespace[]

export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const distance = (candidate: string) => leven(name.toLowerCase(), candidate.toLowerCase())
  return candidates.toSorted((a, b) => distance(a) - distance(b))[0]
}

const pluralForms = (language: Language) =>
  new Intl.PluralRules(LANGUAGE_INFO[language].pluralsLike).resolvedOptions().pluralCategories

/** The keys of a complete file, with each plural form that the language has. */
export function expectedKeys(language: Language, namespace: Namespace): string[] {
  const forms = pluralForms(language)
  const keys = Object.keys(ENGLISH[namespace] ?? {}).flatMap((key) =>
    PLURAL_FORM.test(key) ? forms.map((form) => key.replace(PLURAL_FORM, `_${form}`)) : key,
  )
  return [...new Set(keys)]
}

function describeWrongKey(language: Language, namespace: Namespace, key: string): string {
  const keys = expectedKeys(language, namespace)
  const stem = key.replace(PLURAL_FORM, '')
  const forms = keys.filter((known) => known.replace(PLURAL_FORM, '') === stem)
  if (forms.includes(stem)) return `"${key}" is not a key, since this text has no plural forms. Use "${stem}".`
  if (forms.length > 0) {
    return `"${key}" is not one of this text's plural forms in ${LANGUAGE_INFO[language].englishName}. Use "${forms.join('", "')}".`
  }
  const home = NAMESPACES.find((other) => expectedKeys(language, other).includes(key))
  if (home) return `"${key}" belongs in ${home}.json.`
  return `"${key}" is not a key of this file. The nearest is "${nearest(key, keys)}".`
}

const placeholdersIn = (text: string) => [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name)

/** What is wrong with one entry of a file, if anything is. */
export function checkText(language: Language, namespace: Namespace, key: string, text: unknown): string | undefined {
  if (!expectedKeys(language, namespace).includes(key)) return describeWrongKey(language, namespace, key)
  if (typeof text !== 'string') return `"${key}" must be text in double quotes.`
  if (text === '' || (text.trim() === '' && key !== 'separator'))
    return `"${key}" is empty. Write its text, or remove the key.`
  if (text.includes('\ufffd') || /\?\?\?/.test(text))
    return `"${key}" has lost letters. Type it again, and save the file as UTF-8.`
  if (/(?![\n\t])\p{Cc}/u.test(text)) return `"${key}" has a control character. Type it again.`

  const wanted = placeholdersIn(ENGLISH[namespace]?.[key.replace(PLURAL_FORM, '_other')] ?? '')
  const given = placeholdersIn(text)
  const unknown = given.find((name) => !wanted.includes(name))
  if (unknown) {
    const advice = wanted.length > 0 ? `The nearest is {{${nearest(unknown, wanted)}}}.` : 'It takes none.'
    return `"${key}" has no placeholder {{${unknown}}}. ${advice}`
  }
  if (/[{}]|\$t\(/.test(text.replace(PLACEHOLDER, ''))) {
    return `"${key}" has a broken placeholder. Write each as {{${wanted[0] ?? 'name'}}}.`
  }
  // These forms can say their number in a word.
  const isOptional = (name: string) => name === 'count' && /_(zero|one|two)$/.test(key)
  const missing = wanted.find((name) => !given.includes(name) && !isOptional(name))
  return missing && `"${key}" must contain {{${missing}}}.`
}
