import { readFile } from 'node:fs/promises'
import { member } from '../../core/runtime.ts'
import { HOUR, SECOND } from '../durations.ts'
import type { CredentialSource, S3Keys } from '../settings/storage-settings.ts'

const TIMEOUT_MS = 5 * SECOND
const RETRY_MS = 10 * SECOND

type Source<Kind> = Extract<CredentialSource, { kind: Kind }>
type ReadField = (name: string) => unknown

/** A token file is read each time, since the platform replaces it before it expires. */
const readToken = async (file: string) => (await readFile(file, 'utf8')).trim()

async function ask(url: URL, init: RequestInit): Promise<string> {
  const response = await fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) })
  const body = await response.text()
  if (response.ok) return body
  throw new Error(`${url.origin} answered ${response.status} ${/<Code>(\w+)</.exec(body)?.[1] ?? response.statusText}`)
}

async function askEndpoint({ url, tokenFile }: Source<'endpoint'>): Promise<ReadField> {
  const body = await ask(url, { headers: tokenFile ? { authorization: await readToken(tokenFile) } : {} })
  try {
    const reply: unknown = JSON.parse(body)
    return (name) => member(reply, name === 'SessionToken' ? 'Token' : name)
  } catch {
    // The parser's message would quote the keys.
    throw new Error(`${url.origin} did not answer with JSON`)
  }
}

async function assumeRole({ url, roleArn, tokenFile }: Source<'web-identity'>): Promise<ReadField> {
  const body = new URLSearchParams({
    Action: 'AssumeRoleWithWebIdentity',
    Version: '2011-06-15',
    RoleArn: roleArn,
    RoleSessionName: 'daxwaz',
    WebIdentityToken: await readToken(tokenFile),
  })
  const xml = await ask(url, { method: 'POST', body })
  return (name) => new RegExp(`<${name}>([^<]*)<`).exec(xml)?.[1]?.trim()
}

async function fetchKeys(source: Source<'endpoint' | 'web-identity'>) {
  const field = await (source.kind === 'endpoint' ? askEndpoint(source) : assumeRole(source))
  const [accessKeyId, secretAccessKey, sessionToken, expiration] = [
    'AccessKeyId',
    'SecretAccessKey',
    'SessionToken',
    'Expiration',
  ]
    .map(field)
    .map((value) => (typeof value === 'string' && value) || undefined)
  if (!accessKeyId || !secretAccessKey) throw new Error(`${source.url.origin} gave no keys`)
  const expiresAt = Date.parse(expiration ?? '') || Date.now() + HOUR
  // A presigned address ends with the keys that signed it, so they are replaced long before they expire.
  const renewAt = Math.max((Date.now() + expiresAt) / 2, Date.now() + RETRY_MS)
  return { keys: { accessKeyId, secretAccessKey, sessionToken }, expiresAt, renewAt }
}

/** Returns a function that gives the keys to sign with now. */
export function s3Credentials(source: CredentialSource): () => Promise<S3Keys> {
  if (source.kind === 'keys') return async () => source.keys
  let current: Awaited<ReturnType<typeof fetchKeys>> | undefined
  let renewal: Promise<S3Keys> | undefined

  const renew = async () => {
    try {
      current = await fetchKeys(source)
    } catch (error) {
      if (!current || Date.now() >= current.expiresAt) throw new Error('No credentials could be had', { cause: error })
      current.renewAt = Date.now() + RETRY_MS
    }
    return current.keys
  }

  return async () => {
    if (current && Date.now() < Math.min(current.renewAt, current.expiresAt)) return current.keys
    return (renewal ??= renew().finally(() => (renewal = undefined)))
  }
}
