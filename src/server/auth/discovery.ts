import type { ServerMetadata } from 'openid-client'
import { isRecord } from '../../core/json.ts'
import { SettingError } from '../settings/environment.ts'
import { PROVIDER_TIMEOUT_MS } from './oauth-client.ts'

export type Discovery = () => Promise<ServerMetadata>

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
 */
export function discover(address: URL): Discovery {
  const isDocument = address.pathname.includes('/.well-known')
  const url = isDocument ? address : `${address.href.replace(/\/$/, '')}/.well-known/openid-configuration`
  return untilLoaded(async () => {
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS) })
    const text = await response.text()
    if (response.status >= 500 || response.status === 429) throw new Error(`Discovery answered ${response.status}`)
    const metadata = response.ok ? parse(text) : undefined
    if (isRecord(metadata) && typeof metadata.issuer === 'string' && typeof metadata.jwks_uri === 'string') {
      return metadata as ServerMetadata
    }
    const complaint = `leads to no discovery document with an issuer and a jwks_uri: ${url} answered ${response.status}.`
    throw new SettingError('AUTH__DISCOVERY_DOCUMENT_URL', complaint)
  })
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
