export const LANGUAGES = ['ckb', 'nkb', 'ar', 'en'] as const
export type Language = (typeof LANGUAGES)[number]

export const DEFAULT_LANGUAGE: Language = 'ckb'

/** `tag` is for `lang` attributes: the key `nkb` is DIT's, and ISO 639 gives it to a language of India. */
export const LANGUAGE_INFO: Record<Language, { name: string; tag: string; dir: 'rtl' | 'ltr' }> = {
  ckb: { name: 'سۆرانی', tag: 'ckb', dir: 'rtl' },
  nkb: { name: 'بادینی', tag: 'kmr-Arab', dir: 'rtl' },
  ar: { name: 'العربية', tag: 'ar', dir: 'rtl' },
  en: { name: 'English', tag: 'en', dir: 'ltr' },
}

export function isLanguage(value: unknown): value is Language {
  return LANGUAGES.includes(value as Language)
}

/** The first of a browser's preferred tags that is one of ours. */
export function matchLanguage(tags: readonly string[]): Language | undefined {
  return tags
    .map((tag) => tag.trim().toLowerCase().split(/[-;]/)[0])
    .map((base) => (base === 'kmr' ? 'nkb' : base === 'ku' ? 'ckb' : base))
    .find(isLanguage)
}
