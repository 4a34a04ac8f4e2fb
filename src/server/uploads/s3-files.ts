import { AwsClient } from 'aws4fetch'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import type { S3Settings } from '../settings/storage-settings.ts'
import { keyPrefix, type RemoteFiles } from './file-store.ts'
import { s3Credentials } from './s3-credentials.ts'

const ANSWER_MS = 20 * SECOND
/** The slowest link on which a file is still waited for: 50 kB a second. */
const MIN_BYTES_PER_MS = 50

const stagingKey = (id: string) => `incoming/${id}`
const unavailable = (cause: unknown) => new StorageUnavailable('The file store', cause)

export function s3Files({ bucket, bucketUrl, publicBucketUrl, region, credentials }: S3Settings): RemoteFiles {
  const currentKeys = s3Credentials(credentials)

  async function client(): Promise<AwsClient> {
    const keys = await currentKeys().catch((error: unknown) => Promise.reject(unavailable(error)))
    return new AwsClient({ ...keys, region, service: 's3', retries: 2 })
  }

  const address = (key: string) => (key.startsWith('?') ? bucketUrl.href.replace(/\/$/, '') : bucketUrl.href) + key

  /** Undefined for a 404. The time limit is on the reply's start, since a download goes at its reader's pace. */
  async function call(method: string, key: string, headers?: Record<string, string>, body?: Blob) {
    const signer = await client()
    const late = new AbortController()
    const timer = setTimeout(
      () => late.abort(new Error('No answer in time')),
      ANSWER_MS + (body?.size ?? 0) / MIN_BYTES_PER_MS,
    )
    try {
      const response = await signer.fetch(address(key), { method, headers, body, signal: late.signal })
      if (response.ok) return response
      const code = /<Code>(\w+)</.exec(await response.text())?.[1]
      if (response.status === 404 && code !== 'NoSuchBucket') return undefined
      throw new Error(`${method} answered ${response.status} ${code ?? response.statusText}`)
    } catch (error) {
      throw unavailable(error)
    } finally {
      clearTimeout(timer)
    }
  }

  const remove = async (key: string) => void (await (await call('DELETE', key))?.arrayBuffer())

  async function size(key: string) {
    const head = await call('HEAD', key, { 'accept-encoding': 'identity' })
    return head && Number(head.headers.get('content-length'))
  }

  async function list(prefix: string, max = 1000): Promise<string[]> {
    const listing = await call('GET', `?max-keys=${max}&prefix=${encodeURIComponent(prefix)}`)
    if (!listing) throw unavailable('There is no such bucket')
    return (await listing.text()).match(/(?<=<Key>)[^<]+/g) ?? []
  }

  return {
    kind: 'remote',
    remove,
    size,
    list,
    ping: () => list('files/', 1),
    unstage: (id) => remove(stagingKey(id)),

    async removeUpload(id) {
      for (const key of [stagingKey(id), ...(await list(keyPrefix(id)))]) await remove(key)
    },

    async put(key, bytes) {
      const response = await call('PUT', key, undefined, bytes)
      if (!response) throw unavailable('There is no such bucket')
      await response.arrayBuffer()
    },

    async presign({ id, type, size, seconds }) {
      const signer = await client()
      const { url } = await signer.sign(`${publicBucketUrl.href}${stagingKey(id)}?X-Amz-Expires=${seconds}`, {
        method: 'PUT',
        // The browser sets Content-Length itself, so it is signed but not handed out.
        headers: { 'content-type': type, 'content-length': String(size) },
        aws: { signQuery: true, allHeaders: true },
      })
      return { url, headers: { 'Content-Type': type } }
    },

    async collect(id, key) {
      // The sender's headers are dropped: with a Content-Encoding, we would read other bytes than those we measured.
      const headers = { 'x-amz-copy-source': `/${bucket}/${stagingKey(id)}`, 'x-amz-metadata-directive': 'REPLACE' }
      const copy = await call('PUT', key, headers)
      if (!copy) return undefined
      // S3 reports a copy that fails midway inside a 200.
      const isCopied = (await copy.text()).includes('CopyObjectResult')
      const copied = isCopied ? await size(key) : undefined
      if (copied === undefined) throw unavailable('A copy did not finish')
      return copied
    },

    async read(key) {
      const body = (await call('GET', key))?.body
      if (!body) throw new Error(`The bucket has no ${key}`)
      return Readable.fromWeb(body as ReadableStream)
    },
  }
}
