import { textIfAny } from '../../authoring/texts/names.ts'
import { isolate } from '../../core/runtime.ts'
import type { Translate } from '../../locales/keys.ts'
import type { Translator } from '../../renderer/language/locale.ts'

/** What kind of finding it is. The key is the code in camel case, since an underscore starts a plural form. */
export function findingTitle(t: Translate, code: string): string {
  const key = code.replace(/_(\w)/g, (_match, letter: string) => letter.toUpperCase())
  return textIfAny(t, 'studioFindings', key) ?? t('studioFindings:other')
}

export const fixLabel = ({ t, language }: Translator, meant: string) =>
  t('studio:changeTo', { text: isolate(JSON.stringify(meant), language) })
