import { expect, test, vi } from 'vitest'
import { textLoader } from './load-texts.ts'

let fetch

function loaderWith(locales, reply) {
  fetch = vi.fn().mockResolvedValue(reply)
  return textLoader({ client: { config: async () => ({ locales }) }, environment: { fetch } })
}

test('loads only what is asked for, and fetches nothing that is not corrected', async () => {
  const catalogue = await loaderWith({ ar: ['form'], en: ['app'] })('en', ['form'])
  expect(catalogue).toEqual({ en: { form: expect.objectContaining({ send: 'Send' }) } })
  expect(fetch).not.toHaveBeenCalled()
})

test('lays corrections over the shipped texts', async () => {
  const catalogue = await loaderWith({ en: ['form'] }, Response.json({ send: 'Submit' }))('en', ['form'])
  expect(catalogue.en.form).toMatchObject({ send: 'Submit', back: 'Back' })
  expect(fetch).toHaveBeenCalledWith('/locales/en/form.json')
})

test('keeps the shipped texts when a static host answers with its page', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementationOnce(() => {})
  const catalogue = await loaderWith({ en: ['form'] }, new Response('<!doctype html>'))('en', ['form'])
  expect(catalogue.en.form.send).toBe('Send')
  expect(logged).toHaveBeenCalledOnce()
})
