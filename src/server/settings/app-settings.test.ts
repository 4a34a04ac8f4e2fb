import { expect, it } from 'vitest'
import { readSettings } from './settings.ts'

const providerLogout = (text) => readSettings({ APP__PROVIDER_LOGOUT_URL: text }).app.config.auth.providerLogout

it("passes the provider's logout address to the app, with its query", () => {
  const address = 'https://id.example/logout?client_id=forms&post_logout_redirect_uri=https://forms.example/signed-out'
  expect([providerLogout(address), providerLogout('')]).toEqual([address, undefined])
})

it.each(['/logout', 'javascript:alert(1)', 'https://user:secret@id.example/'])('refuses %s as that address', (text) => {
  expect(() => providerLogout(text)).toThrow('APP__PROVIDER_LOGOUT_URL')
})
