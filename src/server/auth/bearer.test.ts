import { describe, expect, it } from 'vitest'
import { MINUTE, SECOND } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { serve } from '../test-support/office.ts'
import { newKey, startTokenIssuer } from '../test-support/token-issuer.ts'

async function setUp() {
  const issuer = await startTokenIssuer()
  const { url, logs } = await serve({ ...issuer.env, LOG_LEVEL: 'info' })
  const call = async (token: string | Promise<string>) =>
    new Browser(url).get('/api/forms', { authorization: `Bearer ${await token}` })
  return { ...issuer, url, call, logs }
}

const inSeconds = (seconds: number) => Math.floor(Date.now() / SECOND) + seconds

describe('a bearer token', () => {
  it('is refused when any one check fails', async () => {
    const { token, call, state } = await setUp()
    expect((await call(token())).status).toBe(200)
    const [, payload] = (await token()).split('.')
    const unsigned = `${Buffer.from(`{"alg":"none","kid":"${state.key.kid}"}`).toString('base64url')}.${payload}.`
    const cases: [string | Promise<string>, RegExp][] = [
      [token({ iss: 'https://other.example' }), /"iss"/],
      [token({ iss: undefined }), /"iss"/],
      [token({ aud: 'another-api' }), /"aud"/],
      [token({ aud: undefined }), /"aud"/],
      [token({ exp: inSeconds(-1) }), /"exp"/],
      [token({ exp: undefined }), /"exp"/],
      [token({}, { alg: 'RS512' }), /"alg"/],
      [token({}, { alg: 'PS256' }), /"alg"/],
      [token({}, { alg: 'HS256' }), /"alg"/],
      [unsigned, /"alg"/],
      [token({}, { kid: 'unknown' }), /no applicable key/],
      [token({}, { kid: undefined }), /"kid"/],
      [token({}, { kid: state.key.kid }, newKey()), /signature/],
      [token({ nbf: inSeconds(600) }), /"nbf"/],
      [token({ sub: 'u-1\0' }), /"sub"/],
      ['not-a-token', /Invalid/],
    ]
    for (const [faulty, reason] of cases) {
      const { body, headers } = await call(faulty)
      expect(body).toMatchObject({ status: 401, code: 'invalid_token', detail: expect.stringMatching(reason) })
      expect(headers.get('www-authenticate')).toContain('invalid_token')
    }
  })

  it('is logged with the cause of its refusal, once a minute, and with neither the token nor its user', async () => {
    const { token, call, logs, state, issuer } = await setUp()
    const hints = () => logs.map((line) => JSON.parse(line)).filter((line) => line.hint)
    const cases: [string, RegExp, object | undefined][] = [
      [await token({ aud: 'another-api' }), /AUTH__AUDIENCE/, { aud: 'another-api' }],
      [await token({ iss: 'https://other.example' }), /AUTH__ISSUER/, { iss: 'https://other.example' }],
      [await token({}, { alg: 'PS256' }), /RS256/, { alg: 'PS256' }],
      [await token({}, { kid: 'unknown' }), /AUTH__JWKS_URL/, { kid: 'unknown' }],
      [await token({ exp: inSeconds(-600) }), /clock/, { kid: state.key.kid }],
      ['an-opaque-token', /not a signed JWT/, undefined],
    ]
    for (const [faulty, hint, found] of cases) {
      await call(faulty)
      await call(faulty)
      expect(hints().at(-1)).toMatchObject({
        hint: expect.stringMatching(hint),
        expected: { iss: issuer, aud: ['forms-api'] },
        ...(found && { found }),
      })
      for (const secret of [...faulty.split('.'), '"u-1"']) expect(logs.join()).not.toContain(secret)
    }
    expect(hints()).toHaveLength(cases.length)
    skipAhead(MINUTE)
    await call('an-opaque-token')
    expect(hints()).toHaveLength(cases.length + 1)
  })

  it('is worth a retry only when it has just expired', async () => {
    const { token, call } = await setUp()
    const retryAfter = async (claims) => (await call(token(claims))).headers.get('retry-after')
    expect(await retryAfter({ exp: inSeconds(-5) })).toBe('2')
    expect([await retryAfter({ exp: inSeconds(-600) }), await retryAfter({ aud: 'other' })]).toEqual([null, null])
  })

  it('may have several audiences, no subject, and an issuer whose clock is a little ahead', async () => {
    const { token, call } = await setUp()
    const claims = { aud: ['other', 'forms-api'], sub: undefined, client_id: 'office', nbf: inSeconds(20) }
    expect((await call(token(claims))).status).toBe(200)
  })

  it('follows a rotation of keys', async () => {
    const { token, call, state } = await setUp()
    const old = await token()
    await call(old)
    state.key = newKey()
    skipAhead(2 * SECOND)
    expect([(await call(token())).status, (await call(old)).status]).toEqual([200, 401])
  })

  it('is not blamed for an outage of the issuer, and passes during one once the keys are known', async () => {
    const { token, call, state } = await setUp()
    state.isDown = true
    expect((await call(token())).body).toMatchObject({ status: 503, code: 'provider_unavailable' })
    state.isDown = false
    await call(token())
    state.isDown = true
    skipAhead(30 * MINUTE)
    expect((await call(token())).status).toBe(200)
  })

  it('can be checked without discovery', async () => {
    const { issuer, caller } = await startTokenIssuer()
    const { url } = await serve({ AUTH__ISSUER: issuer, AUTH__JWKS_URL: `${issuer}/jwks`, AUTH__AUDIENCE: 'forms-api' })
    expect((await (await caller(url)).get('/api/forms')).status).toBe(200)
  })
})
