import { expect, it } from 'vitest'
import { serve, writeForm } from '../test-support/office.ts'
import { serveWithProvider } from '../test-support/oidc-sign-in.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'
import { profileClaims } from './profile-claims.ts'

const locked = (claim) => ({ type: 'string', __metadata: { __prefill: { claim, locked: true } } })
const FORM = { type: 'object', properties: { name: locked('name'), upn: locked('upn') } }

it('keeps no credential, and lets the later source win', () => {
  const idToken = { name: 'A', upn: '1', nonce: 'n', at_hash: 'h' }
  const userinfo = { name: 'B', upn: null, attributes: { city: 'Duhok', access_token: 't' } }
  expect(profileClaims(idToken, undefined, userinfo)).toEqual({ name: 'B', upn: '1', attributes: { city: 'Duhok' } })
})

it('takes claims from the ID token and userinfo, and logs none', async () => {
  const { provider, server, browser } = await serveWithProvider()
  provider.state.idTokenClaims = { upn: 'upn-4711', birthdate: '1980-01-02' }
  writeForm(server.formsDir, 'grant', FORM)
  await browser.visit('/auth/login')
  const { body: user } = await browser.get('/auth/userinfo')
  const claims = { name: `Name of ${user.sub}`, upn: 'upn-4711' }
  expect(user).not.toHaveProperty('upn')
  expect((await browser.get('/api/forms/grant')).body.claims).toEqual(claims)
  expect((await browser.submit('grant', { upn: 'forged' })).body.answers).toEqual(claims)
  expect(server.logs.join()).not.toMatch(/upn-4711|1980-01-02/)
})

it('takes claims from a bearer token, and tells the office which answers are verified', async () => {
  const issuer = await startTokenIssuer()
  const server = await serve(issuer.env)
  writeForm(server.formsDir, 'grant', FORM)
  await (await issuer.caller(server.url, { upn: 'upn-4711' })).submit('grant', { name: 'Typed', upn: 'forged' })
  const office = await issuer.caller(server.url, { sub: 'office', scope: 'submissions.read' })
  const { submissions } = (await office.get('/api/forms/grant/submissions')).body
  expect(submissions).toMatchObject([{ answers: { name: 'Typed', upn: 'upn-4711' }, verified: ['/upn'] }])
})
