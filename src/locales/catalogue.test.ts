import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { fullCatalogue, translator } from './catalogue.ts'
import { checkText, expectedKeys } from './check-texts.ts'
import * as files from './files.generated.ts'
import { BASE_NAMESPACES } from './keys.ts'
import { LANGUAGE_INFO, LANGUAGES } from './languages.ts'
import * as officeFiles from './office-files.generated.ts'
import { SHIPPED_CATALOGUE as catalogue } from './shipped-catalogue.ts'
import { STUDIO_CATALOGUE } from './studio-catalogue.ts'
import * as studioFiles from './studio-files.generated.ts'

const textsOf = (language) => Object.values(catalogue[language]).flatMap(Object.values)
const words = (text) => text.replace(/\{\{\w+\}\}|\S*example\.com|PDF/g, '')

test('every file is listed: run `node scripts/list-texts.js` after adding one', () => {
  const onDisk = readdirSync(import.meta.dirname, { recursive: true }).filter((path) => path.endsWith('.json'))
  expect(Object.keys({ ...files, ...officeFiles, ...studioFiles }).sort()).toEqual(
    onDisk.map((path) => path.slice(0, -5).replace(/[/\\]/, '_')).sort(),
  )
})

test('the studio’s texts stay out of what `<SchemaForm>` brings', () => {
  expect([catalogue.en.studio.language, fullCatalogue().en.studio]).toEqual(['Language of the studio', undefined])
})

test('the office’s texts stay out of the studio', () => {
  expect(['office' in catalogue.en, 'office' in STUDIO_CATALOGUE.en]).toEqual([true, false])
})

test('no key is in two base namespaces', () => {
  const keys = BASE_NAMESPACES.flatMap((namespace) => Object.keys(catalogue.en[namespace]))
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([])
})

describe.each(LANGUAGES)('%s', (language) => {
  test.skipIf(LANGUAGE_INFO[language].isPartial)('has every key, in each of its plural forms', () => {
    const missing = Object.keys(catalogue.en).flatMap((namespace) =>
      expectedKeys(language, namespace)
        .filter((key) => catalogue[language][namespace]?.[key] === undefined)
        .map((key) => `${namespace}:${key}`),
    )
    expect(missing).toEqual([])
  })

  test('has no wrong key, plural form or placeholder', () => {
    const mistakes = Object.entries(catalogue[language]).flatMap(([namespace, texts]) =>
      Object.entries(texts).flatMap(([key, text]) => checkText(language, namespace, key, text) ?? []),
    )
    expect(mistakes).toEqual([])
  })

  test('has twelve months', () => {
    expect(new Set(LANGUAGE_INFO[language].months).size).toBe(12)
  })
})

test.each(['ckb', 'nkb', 'ar'])('%s has no English', (language) => {
  expect(textsOf(language).filter((text) => /[a-z]/i.test(words(text)))).toEqual([])
})

test('no sentence in Badini is a copy of the Sorani', () => {
  const sentences = textsOf('ckb').filter((text) => words(text).trim().split(/\s+/).length > 4)
  expect(sentences.length).toBeGreaterThan(50)
  expect(textsOf('nkb').filter((text) => sentences.includes(text))).toEqual([])
})

test('Kurdish is written with Kurdish letters, and Arabic with Arabic ones', () => {
  expect([...textsOf('ckb'), ...textsOf('nkb')].filter((text) => /[كيةى]/.test(text))).toEqual([])
  expect(textsOf('ar').filter((text) => /[کیەێۆ]/.test(text))).toEqual([])
})

test('a correction replaces one text, and only for those who are given it', () => {
  const t = translator('en', { en: { form: { send: 'Submit' } } })
  expect([t('send'), t('back'), translator('en')('send')]).toEqual(['Submit', 'Back', 'Send'])
})
