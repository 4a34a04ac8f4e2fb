import { AwsClient } from 'aws4fetch'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import type { S3Settings } from '../settings/storage-settings.ts'
import type { RemoteFiles } from './file-store.ts'

const ANSWER_MS = 20 * SECOND

const stagingKey = (id: string) => `incoming/${id}`
const unavailable = (cause: unknown) => new StorageUnavailable('The file store', cause)

export function s3Files({ bucket, bucketUrl, publicBucketUrl, ...credentials }: S3Settings): RemoteFiles {
  const client = new AwsClient({ ...credentials, service: 's3', retries: 2 })

  const address = (key: string) => (key.startsWith('?') ? bucketUrl.href.replace(/\/$/, '') : bucketUrl.href) + key

  /** Undefined for a 404. The time limit is on the reply's start, since a download goes at its reader's pace. */
  async function call(method: string, key: string, headers?: Record<string, string>): Promise<Response | undefined> {
    const late = new AbortController()
    const timer = setTimeout(() => late.abort(new Error('No answer in time')), ANSWER_MS)
    try {
      const response = await client.fetch(address(key), { method, headers, signal: late.signal })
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

  return {
    kind: 'remote',
    remove,
    unstage: (id) => remove(stagingKey(id)),

    async presign({ id, type, size, seconds }) {
      const { url } = await client.sign(`${publicBucketUrl.href}${stagingKey(id)}?X-Amz-Expires=${seconds}`, {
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
      const head = isCopied ? await call('HEAD', key, { 'accept-encoding': 'identity' }) : undefined
      if (!head) throw unavailable('A copy did not finish')
      return Number(head.headers.get('content-length'))
    },

    async read(key) {
      const body = (await call('GET', key))?.body
      if (!body) throw new Error(`The bucket has no ${key}`)
      return Readable.fromWeb(body as ReadableStream)
    },

    async ping() {
      const listing = await call('GET', '?list-type=2&max-keys=1')
      if (!listing) throw unavailable('There is no such bucket')
      await listing.arrayBuffer()
    },
  }
}
