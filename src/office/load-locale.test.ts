import { expect, test } from 'vitest'
import english from '../locales/en/office.json'
import { loadLocale } from './load-locale.ts'

test('an office’s corrections reach its own page, in the language that it switches to too', async () => {
  const [key, other] = Object.keys(english)
  const backend = {
    client: { config: async () => ({ locales: { en: ['office'], ar: ['office'] } }) },
    environment: { fetch: async (path) => Response.json({ [key]: path }) },
  }
  const locale = await loadLocale(backend, 'en')
  expect([key, other].map((name) => locale.translator.t(`office:${name}`))).toEqual([
    '/locales/en/office.json',
    english[other],
  ])
  expect((await locale.inLanguage('ar')).translator.t(`office:${key}`)).toBe('/locales/ar/office.json')
})
