import { readableName, type OptionPath } from '../../../core/tooling.ts'
import type { TextKey, Translate } from '../../../locales/keys.ts'
import { STUDIO_CATALOGUE } from '../../../locales/studio-catalogue.ts'

/** The first of these texts that exists. A new directive has none yet, and gets its controls all the same. */
function firstText(t: Translate, ...keys: string[]): string | undefined {
  const known = keys.find((key) => {
    const [namespace, name = ''] = key.split(':') as ['builder' | 'inputs', string?]
    return Object.hasOwn(STUDIO_CATALOGUE.en?.[namespace] ?? {}, name)
  })
  return known && t(known as TextKey)
}

/** `upload.accept`, for that option of `__upload`, in whichever row. */
export const optionKey = (directive: string, path: OptionPath) =>
  [directive, ...path.filter((key) => typeof key === 'string')].map((key) => key.replace(/^__/, '')).join('.')

export function describeOption(t: Translate, key: string, description?: string): { title: string; help?: string } {
  const name = key.slice(key.lastIndexOf('.') + 1)
  const title = firstText(t, `builder:option.${key}`, `builder:option.${name}`)
  if (title) return { title, help: firstText(t, `builder:help.${key}`) }
  const code = /^(.+)_message$/.exec(name)?.[1]
  return code
    ? { title: t('builder:messageFor', { error: valueTitle(t, code) }) }
    : { title: readableName(name), help: description }
}

export const valueTitle = (t: Translate, value: string) =>
  firstText(
    t,
    `builder:value.${value}`,
    `inputs:day.${value}`,
    `builder:limit.${value}`,
    `builder:option.timeliness.${value}`,
  ) ?? value
