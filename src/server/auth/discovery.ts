import type { ServerMetadata } from 'openid-client'
import { isRecord } from '../../core/runtime.ts'
import { SettingError } from '../settings/environment.ts'
import { PROVIDER_TIMEOUT_MS } from './oauth-client.ts'

export interface Discovery {
  /** The metadata, as first fetched. */
  (): Promise<ServerMetadata>
  /** The metadata as it is now. It fails while the provider is down. */
  reload(): Promise<ServerMetadata>
}

/** Runs `load` until it has succeeded once, so that an outage at first use is not remembered. */
export function untilLoaded<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined
      throw error
    }))
}

/**
 * The provider's metadata, from its discovery document or its issuer's address. openid-client's own discovery is not
 * used because it needs a client, and an API on bearer tokens alone has none.
 *
 * The document has to name the issuer that its address implies (OpenID Connect Discovery 4.3), or `issuer`. With
 * `anyIssuer`, which is for callers that do not read the document's issuer, it may name any.
 */
export function discover(address: URL, expected: { issuer?: string; anyIssuer?: boolean } = {}): Discovery {
  const isDocument = address.pathname.includes('/.well-known')
  const url = isDocument ? address : new URL(`${address.href.replace(/\/$/, '')}/.well-known/openid-configuration`)

  async function load(): Promise<ServerMetadata> {
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS) })
    const text = await response.text()
    if (response.status >= 500 || response.status === 429) throw new Error(`Discovery answered ${response.status}`)
    const metadata = response.ok ? parse(text) : undefined
    if (!isRecord(metadata) || typeof metadata.issuer !== 'string' || typeof metadata.jwks_uri !== 'string') {
      const complaint = `leads to no discovery document with an issuer and a jwks_uri: ${url} answered ${response.status}.`
      throw new SettingError('AUTH__DISCOVERY_DOCUMENT_URL', complaint)
    }
    if (!expected.anyIssuer && metadata.issuer !== expected.issuer && !isIssuerAt(url, metadata.issuer)) {
      const complaint = `leads to the document of another issuer, ${JSON.stringify(metadata.issuer)}.`
      throw new SettingError(
        'AUTH__DISCOVERY_DOCUMENT_URL',
        `${complaint} If that is your provider, set AUTH__ISSUER to it.`,
      )
    }
    return metadata as ServerMetadata
  }

  return Object.assign(untilLoaded(load), { reload: load })
}

/** OpenID Connect puts the well-known part after the issuer's path, and RFC 8414 before it. */
function isIssuerAt(document: URL, issuer: string): boolean {
  const implied = document.origin + document.pathname.replace(/\/\.well-known(\/[^/]*)?/, '')
  return URL.parse(issuer)?.href.replace(/\/$/, '') === implied.replace(/\/$/, '')
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
