import { expect, test } from 'vitest'
import { fullCatalogue } from './catalogue.ts'
import { createTranslate } from './create-translate.ts'
import { BASE_NAMESPACES } from './keys.ts'
import { LANGUAGES } from './languages.ts'
import { createTranslate as createLean } from './lean-translate.ts'

const keys = Object.entries(fullCatalogue().en).flatMap(([namespace, texts]) =>
  Object.entries(texts).map(([key, text]) => ({
    key: (BASE_NAMESPACES.includes(namespace) ? '' : `${namespace}:`) + key.replace(/_(one|other)$/, ''),
    names: [...text.matchAll(/\{\{(\w+)\}\}/g)].map(([, name]) => name),
  })),
)

const MISSING = ['no.such.key', 'changes:none'].map((key) => ({ key, names: [] }))

function everyText(t) {
  return [...keys, ...MISSING].flatMap(({ key, names }) => {
    const params = Object.fromEntries(names.map((name) => [name, `<${name}> {{count}} $t(yes) $&`]))
    if (names.includes('count')) return [0, 1, 2, 5, 11, 100].map((count) => t(key, { ...params, count }))
    return [t(key), t(key, params)]
  })
}

const { en, ckb } = fullCatalogue()

test.each([
  ...LANGUAGES.map((language) => [language, 'its own texts', fullCatalogue()]),
  ['ar', 'English', { en }],
  ['nkb', 'Sorani', { en, ckb }],
  ['en', 'a spaced placeholder', { en: { ...en, errors: { minLength_other: '{{ label }} {{count }}' } } }],
])("a citizen's page words %s from %s as i18next does", (language, _source, catalogue) => {
  expect(everyText(createLean(language, catalogue))).toEqual(everyText(createTranslate(language, catalogue)))
})
