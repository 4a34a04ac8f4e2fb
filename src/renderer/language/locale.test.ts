import { expect, test, vi } from 'vitest'
import { fullCatalogue } from '../../locales/catalogue.ts'
import { Locale } from './locale.ts'

const only = (language, namespaces) => ({
  [language]: Object.fromEntries(namespaces.map((name) => [name, fullCatalogue()[language][name]])),
})

function english() {
  const loadTexts = vi.fn(async (language, namespaces) => only(language, namespaces))
  return { locale: new Locale('en', only('en', ['form', 'app']), loadTexts), loadTexts }
}

test('a text of a namespace that is not there fetches it once, and the page hears when it has come', async () => {
  const { locale, loadTexts } = english()
  const heard = new Promise((resolve) => locale.subscribe(resolve))
  expect([locale.translator.t('changes:after'), locale.translator.t('changes:title')]).toEqual(['Loading…', 'Loading…'])
  await heard
  expect(locale.translator.t('changes:after')).toBe('It is now:')
  expect(loadTexts.mock.calls).toEqual([['en', ['changes']]])
})

test('a failed download is tried again', async () => {
  const { locale, loadTexts } = english()
  loadTexts.mockRejectedValueOnce(new Error('offline'))
  await expect(locale.load('changes')).rejects.toThrow('offline')
  await locale.load('changes')
  expect(locale.has('changes')).toBe(true)
})

test('another language comes with the namespaces that are in use', async () => {
  const { locale } = english()
  await locale.load('changes')
  const arabic = await locale.inLanguage('ar')
  expect([arabic.translator.t('changes:after'), arabic.has('sheet')]).toEqual(['وهي الآن:', false])
})
