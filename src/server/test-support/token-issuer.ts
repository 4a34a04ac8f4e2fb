import { exportJWK, SignJWT, type JWTPayload } from 'jose'
import { createPrivateKey, createPublicKey, generateKeyPairSync, randomUUID } from 'node:crypto'
import { Browser } from './browser.ts'
import { json, standIn } from './stand-in.ts'

/** By way of PEM: Node 20 deadlocks if it collects a key's generator while that very key is being exported. */
export function newKey() {
  const { privateKey: pem } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  })
  return { kid: randomUUID(), privateKey: createPrivateKey(pem), publicKey: createPublicKey(pem) }
}

let firstKey: ReturnType<typeof newKey> | undefined

/** Making a key takes longer than most tests do, so they share one. */
const testKey = () => (firstKey ??= newKey())
export const testKeySet = () => ({ keys: [testKey().privateKey.export({ format: 'jwk' })] })

/** An issuer of bearer tokens, with the settings of an API that runs on those alone. */
export async function startTokenIssuer() {
  const state = { key: testKey(), isDown: false }
  const issuer = await standIn(async (_request, response, { pathname }) => {
    if (state.isDown) return json(response, {}, 503)
    if (pathname === '/jwks')
      return json(response, { keys: [{ ...(await exportJWK(state.key.publicKey)), kid: state.key.kid }] })
    if (pathname === '/.well-known/openid-configuration') return json(response, { issuer, jwks_uri: `${issuer}/jwks` })
    return json(response, {}, 404)
  })

  function token(claims: JWTPayload = {}, header: { alg?: string; kid?: string } = {}, key = state.key) {
    const valid = { iss: issuer, aud: 'forms-api', sub: 'u-1', exp: Math.floor(Date.now() / 1000) + 3600 }
    return new SignJWT({ ...valid, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid, ...header })
      .sign(
        header.alg === 'HS256' ? Buffer.from(key.publicKey.export({ type: 'spki', format: 'pem' })) : key.privateKey,
      )
  }

  return {
    issuer,
    state,
    token,
    caller: async (origin: string, claims?: JWTPayload) =>
      new Browser(origin, { authorization: `Bearer ${await token(claims)}` }),
    env: { AUTH__DISCOVERY_DOCUMENT_URL: `${issuer}/.well-known/openid-configuration`, AUTH__AUDIENCE: 'forms-api' },
  }
}
