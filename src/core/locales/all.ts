import type { Language } from '../languages.ts'
import type { Translate } from '../messages.ts'
import { ar } from './ar.ts'
import { ckb } from './ckb.ts'
import { en } from './en.ts'
import { nkb } from './nkb.ts'

export const CATALOGUES = { ckb, nkb, ar, en }

/** For code with no page. Pages load one language, and put the same texts through i18next. */
export function translator(language: Language): Translate {
  return (key, params) =>
    CATALOGUES[language][key].replace(/\{\{(\w+)\}\}/g, (_, name: string) => String(params?.[name] ?? ''))
}
