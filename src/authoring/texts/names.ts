import { LANGUAGE_INFO, type Language } from '../../core/tooling.ts'
import type { Namespace, TextKey, Translate } from '../../locales/keys.ts'
import { STUDIO_CATALOGUE } from '../../locales/studio-catalogue.ts'
import { THE_FORM, type FormText } from './list-texts.ts'

/** For a key made from a name that may be newer than the studio's texts, such as that of an added language. */
export function textIfAny(t: Translate, namespace: Namespace, key: string): string | undefined {
  return Object.hasOwn(STUDIO_CATALOGUE.en?.[namespace] ?? {}, key) ? t(`${namespace}:${key}` as TextKey) : undefined
}

export const languageName = (t: Translate, language: Language) =>
  textIfAny(t, 'studio', `language.${language}`) ?? LANGUAGE_INFO[language].name

/** What a text belongs to. The stored names of questions and choices are the same in every language. */
export function textName(t: Translate, { name, pointer, question }: FormText): string {
  const step = /\/__steps\/(\d+)\//.exec(pointer)?.[1]
  const page = /\/__pages\/(\w+)/.exec(pointer)?.[1]
  const owner = step ? t('builder:step', { number: Number(step) + 1 }) : question || t('studio:theForm')
  if (page) return textIfAny(t, 'studio', `page.${page}`) ?? name
  if (/\/__guidance(\/|$)/.test(pointer)) return t('studio:guidanceOf', { name: owner })
  if (pointer.endsWith('/__unit')) return t('studio:unitOf', { name: owner })
  if (step) return owner
  return question ? name : name.replace(THE_FORM, owner)
}
