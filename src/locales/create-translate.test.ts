import { afterEach, expect, test, vi } from 'vitest'
import { fullCatalogue } from './catalogue.ts'
import { createTranslate } from './create-translate.ts'

afterEach(() => vi.unstubAllGlobals())

test.each([
  [1, 'حرف واحد'],
  [2, 'حرفين'],
  [3, '3 أحرف'],
  [11, '11 حرفًا'],
  [100, '100 حرف'],
  [103, '103 أحرف'],
])('Arabic counts %i letters', (count, letters) => {
  const t = createTranslate('ar', fullCatalogue())
  expect(t('minLength', { label: 'الاسم', count })).toBe(`يجب ألا يقل طول «الاسم» عن ${letters}`)
})

test('Kurdish plurals are right on an Arabic phone whose browser knows no Kurdish', () => {
  class PluralRules extends Intl.PluralRules {
    constructor(code, options) {
      super(/^(en|ar)\b/.test(code) ? code : 'ar', options)
    }
  }
  vi.stubGlobal('Intl', Object.create(Intl, { PluralRules: { value: PluralRules } }))
  for (const language of ['ckb', 'nkb']) {
    const t = createTranslate(language, { [language]: { errors: { minLength_one: 'one', minLength_other: 'other' } } })
    expect([1, 2, 5].map((count) => t('minLength', { count }))).toEqual(['one', 'other', 'other'])
  }
})

test('a missing text comes from the fallback and then English, each with its own plural forms', () => {
  const { en } = fullCatalogue()
  const t = createTranslate('nkb', { nkb: { form: { yes: 'بەلێ' } }, ckb: { form: { no: 'نەخێر' } }, en })
  expect([t('yes'), t('no'), t('back'), t('changes:after')]).toEqual(['بەلێ', 'نەخێر', 'Back', 'It is now:'])
  expect(createTranslate('ar', { en })('limit.rows', { count: 3 })).toContain('3 entries')
})

test.each(['{{count}}', '$t(yes)', "$& $' $$", '<b>&', 'form:yes'])('the label %s stays as it is', (label) => {
  const t = createTranslate('en', fullCatalogue())
  expect(t('minLength', { label, count: 2 })).toBe(`“${label}” must be 2 or more characters long`)
})
