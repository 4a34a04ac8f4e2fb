import { readdirSync } from 'node:fs'
import { request, type ClientRequest } from 'node:http'
import { gzipSync } from 'node:zlib'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { DAY, HOUR, MINUTE } from '../durations.ts'
import { clearExpired } from '../housekeeping.ts'
import { signIn } from '../test-support/browser.ts'
import { startBucket } from '../test-support/bucket.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { png, PNG_BYTES, serveCitizen } from '../test-support/office.ts'
import type { RemoteFiles } from './file-store.ts'
import { sweepUploads } from './sweep.ts'

async function setUp(kind: string, env = {}) {
  const bucket = kind === 'S3' ? await startBucket() : undefined
  const { server, citizen } = await serveCitizen({ ...bucket?.env, ...env })
  const onDisk = () =>
    readdirSync(server.dataDir, { recursive: true, encoding: 'utf8' }).filter((path) => path.length > 36)
  return {
    server,
    citizen,
    storedFiles: async () => (await bucket?.keys()) ?? onDisk(),
    errorsWith: async (photo: string, form = 'permit') =>
      (await citizen.submit(form, { name: 'a', photo })).body.errors,
    download: async (id: string) =>
      Buffer.from(await (await citizen.fetch(`/api/uploads/${id}/content`)).arrayBuffer()),
  }
}

const REFUSED = [{ pointer: '/photo' }]

describe.each(['a folder', 'S3'])('an upload to %s', (kind) => {
  it('comes back whole, under its name, as an attachment, and only to its owner', async () => {
    const { server, citizen, download, errorsWith } = await setUp(kind)
    const id = await citizen.upload('permit', '/photo', png('C:\\photos\\ناسنامە (1)"\r\nX-Evil: 1.png'))
    const name = 'ناسنامە (1)"X-Evil: 1.png'
    expect((await citizen.get(`/api/uploads/${id}`)).body).toEqual({
      id,
      name,
      type: 'image/png',
      size: PNG_BYTES.length,
    })
    expect(await download(id)).toEqual(PNG_BYTES)
    expect(Object.fromEntries((await citizen.get(`/api/uploads/${id}/content`)).headers)).toMatchObject({
      'content-disposition': expect.stringMatching(`^attachment; .*UTF-8''${encodeURIComponent('ناسنامە ')}`),
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
    })

    const stranger = await signIn(server.url, 'Azad')
    for (const path of ['', '/content']) expect((await stranger.get(`/api/uploads/${id}${path}`)).status).toBe(404)
    expect((await stranger.submit('permit', { name: 'a', photo: id })).body.errors).toMatchObject(REFUSED)
    expect(await errorsWith(id, 'licence')).toMatchObject(REFUSED)
    expect(await errorsWith(id)).toBeUndefined()
  })

  it('is not accepted unless it arrived whole, and is what the question takes', async () => {
    const { citizen, errorsWith } = await setUp(kind)
    async function send(bytes?: Buffer<ArrayBuffer>) {
      const { body } = await citizen.presign('permit', '/photo', png())
      if (bytes) await citizen.transfer(body, new Blob([bytes]))
      return body.id
    }
    const ids = [
      await send(),
      await send(PNG_BYTES.subarray(0, 60)),
      await send(Buffer.concat([PNG_BYTES, PNG_BYTES])),
      await send(Buffer.from('<script>alert(1)</script>'.padEnd(PNG_BYTES.length))),
      await citizen.upload('permit', '/paper', new File(['a note'], 'a.txt', { type: 'text/plain' })),
      await citizen.upload(
        'permit',
        '/paper',
        new File([PNG_BYTES, Buffer.alloc(1000)], 'a.png', { type: 'image/png' }),
      ),
      'no such id',
    ]
    for (const id of ids) expect(await errorsWith(id)).toMatchObject(REFUSED)
  })

  it('is refused before Send when its bytes are of the wrong type', async () => {
    const { citizen } = await setUp(kind)
    const page = new File(['<html></html>'], 'a.png', { type: 'image/png' })
    const { body: presigned } = await citizen.presign('permit', '/photo', page)
    const transferred = await citizen.transfer(presigned, page)
    const verdict = presigned.verify ? await citizen.fetch(`/api/uploads/${presigned.id}`) : transferred
    expect(await verdict.json()).toMatchObject({ status: 415, code: 'file_type' })
  })

  it.each(['', 'application/octet-stream', 'application/force-download', 'image/jpeg'])(
    'is judged and named by its bytes when it is declared as "%s"',
    async (type) => {
      const { citizen, errorsWith } = await setUp(kind)
      const id = await citizen.upload('permit', '/photo', new File([PNG_BYTES], 'photo.hta', { type }))
      const { headers } = await citizen.get(`/api/uploads/${id}/content`)
      expect(headers.get('content-disposition')).toBe('attachment; filename="photo.png"')
      expect([headers.get('content-type'), await errorsWith(id)]).toEqual(['image/png', undefined])
    },
  )

  it('cannot be replaced once it was verified', async () => {
    const { citizen, download, errorsWith } = await setUp(kind)
    const { body: presigned } = await citizen.presign('permit', '/photo', png())
    await citizen.transfer(presigned, png())
    const verdicts = await Promise.all([1, 2, 3].map(() => errorsWith(presigned.id)))
    expect(verdicts).toEqual([undefined, undefined, undefined])
    await citizen.transfer(presigned, new Blob([Buffer.alloc(PNG_BYTES.length, 'x')]))
    expect(await download(presigned.id)).toEqual(PNG_BYTES)
  })

  it('has an address that expires', async () => {
    const { citizen, storedFiles } = await setUp(kind)
    const { body: presigned } = await citizen.presign('permit', '/photo', png())
    skipAhead(16 * MINUTE)
    expect([(await citizen.transfer(presigned, png())).status, await storedFiles()]).toEqual([403, []])
  })

  it('is cleared away unless a submission or a draft holds it', async () => {
    const { server, citizen, download, errorsWith, storedFiles } = await setUp(kind)
    const upload = () => citizen.upload('permit', '/photo', png())
    const [sent, loose, drafted] = [await upload(), await upload(), await upload()]
    await errorsWith(sent)
    await citizen.send('PUT', '/api/forms/permit/draft', { version: 'v', answers: { hidden: [{ photo: drafted }] } })

    await sweepUploads(server.services, Date.now() + 23 * HOUR)
    expect(await storedFiles()).toHaveLength(3)
    await sweepUploads(server.services, Date.now() + 30 * DAY)
    expect([await download(sent), await download(drafted)]).toEqual([PNG_BYTES, PNG_BYTES])
    expect(await errorsWith(loose)).toMatchObject(REFUSED)

    // The draft is dropped after 90 days, and its file a day later.
    await clearExpired(server.services, Date.now() + 92 * DAY)
    expect(await storedFiles()).toEqual([expect.stringContaining(sent)])
  })
})

describe('presigning', () => {
  it('refuses a file past a limit, naming it, before any byte is sent', async () => {
    const { citizen } = await setUp('a folder', { UPLOADS__MAX_UNSENT_BYTES: '15000000' })
    const ask = async (pointer: string, type: string, size: number) =>
      (await citizen.presign('permit', pointer, { name: 'a', type, size })).body
    const naming = (limit: string) => expect.stringContaining(limit)
    expect(await ask('/photo', 'image/png', 1001)).toMatchObject({ status: 413, detail: naming('1000') })
    expect(await ask('/paper', '', 10 * 2 ** 20 + 1)).toMatchObject({ status: 413, detail: naming('10485760') })
    expect(await ask('/photo', 'text/html', 10)).toMatchObject({ status: 415, detail: naming('image/png') })
    expect(await ask('/name', 'image/png', 10)).toMatchObject({ status: 422, code: 'no_upload' })
    expect(await ask('/paper', '', 10_000_000)).toMatchObject({ method: 'PUT' })
    expect(await ask('/paper', '', 10_000_000)).toMatchObject({ code: 'too_many_files', detail: naming('15000000') })
  })

  it("signs the size and the type into a bucket's address, which the pages may then reach", async () => {
    const { citizen } = await setUp('S3', { S3__PUBLIC_ENDPOINT: 'https://files.example' })
    const url = new URL((await citizen.presign('permit', '/photo', png())).body.url)
    expect(url.href).toMatch(/^https:\/\/files\.example\/forms\/incoming\//)
    expect(url.searchParams.get('X-Amz-SignedHeaders')).toBe('content-length;content-type;host')
    const policy = (await citizen.get('/')).headers.get('content-security-policy')
    expect(policy).toContain("connect-src 'self' https://files.example;")
  })

  it('lets the bucket itself refuse another size or type', async () => {
    const { citizen, storedFiles } = await setUp('S3')
    const { body: presigned } = await citizen.presign('permit', '/photo', png())
    const longer = await citizen.transfer(presigned, new Blob([PNG_BYTES, 'x']))
    const retyped = await citizen.transfer({ ...presigned, headers: { 'Content-Type': 'text/html' } }, png())
    expect([longer.status, retyped.status, await storedFiles()]).toEqual([403, 403, []])
  })

  it('judges the bytes in a bucket as they are, whatever encoding their sender claims', async () => {
    const { citizen, errorsWith } = await setUp('S3')
    const packed = new File([gzipSync(Buffer.concat([PNG_BYTES, Buffer.alloc(100_000)]))], 'a.png', {
      type: 'image/png',
    })
    const { body: presigned } = await citizen.presign('permit', '/photo', packed)
    const headers = { ...presigned.headers, 'Content-Encoding': 'gzip' }
    expect((await citizen.transfer({ ...presigned, headers }, packed)).status).toBe(200)
    expect(await errorsWith(presigned.id)).toMatchObject(REFUSED)
  })

  it('copies a file in a bucket once, however many ask for it at once', async () => {
    const { server, citizen } = await setUp('S3')
    const id = await citizen.upload('permit', '/photo', png())
    const collect = vi.spyOn(server.services.files as RemoteFiles, 'collect')
    const replies = await Promise.all(Array.from({ length: 40 }, () => citizen.get(`/api/uploads/${id}`)))
    expect([new Set(replies.map(({ status }) => status)), collect.mock.calls.length]).toEqual([new Set([200]), 1])
  })

  it("signs a bucket's address with the session token", async () => {
    const { citizen, errorsWith } = await setUp('S3', { S3__SESSION_TOKEN: 'a+b/c=' })
    const { body } = await citizen.presign('permit', '/photo', png())
    expect(new URL(body.url).searchParams.get('X-Amz-Security-Token')).toBe('a+b/c=')
    await citizen.transfer(body, png())
    expect(await errorsWith(body.id)).toBeUndefined()
  })

  it('does not start on a bucket that is not there', async () => {
    await expect(setUp('S3', { S3__BUCKET: 'typo' })).rejects.toThrow(/S3__BUCKET.*NoSuchBucket/)
  })
})

describe("the folder's transfer route", () => {
  it('refuses another token, type or size, and then still takes the right file', async () => {
    const { citizen, storedFiles } = await setUp('a folder')
    const { body: presigned } = await citizen.presign('permit', '/photo', png())
    const { url, method, headers } = presigned
    const unmeasured = { method, headers, body: new Blob([Buffer.alloc(4e6)]).stream(), duplex: 'half' }
    const replies = [
      await citizen.transfer({ ...presigned, url: `${url}x` }, png()),
      await citizen.transfer({ ...presigned, headers: { 'Content-Type': 'image/jpeg' } }, png()),
      await citizen.transfer(presigned, new Blob([Buffer.alloc(4e6)])),
      await citizen.fetch(url, unmeasured),
    ]
    expect([replies.map(({ status }) => status), await storedFiles()]).toEqual([[403, 403, 403, 403], []])
    expect((await fetch(url, { method, headers, body: png() })).status).toBe(204)
  })

  it('keeps nothing of a transfer that is broken off', async () => {
    const { citizen, storedFiles, errorsWith } = await setUp('a folder')
    const { url, method, headers, id } = (await citizen.presign('permit', '/photo', png())).body
    const transfer = request(url, { method, headers }).on('error', () => undefined)
    transfer.write(PNG_BYTES.subarray(0, 40))
    await vi.waitFor(async () => expect(await storedFiles()).toHaveLength(1), 10_000)
    transfer.destroy()
    await vi.waitFor(async () => expect(await storedFiles()).toEqual([]), 10_000)
    expect(await errorsWith(id)).toMatchObject(REFUSED)
  })

  it('keeps only the latest of 40 transfers to one address on the disk', async () => {
    const { citizen, storedFiles, download } = await setUp('a folder')
    const { url, method, headers, id } = (await citizen.presign('permit', '/photo', png())).body
    const statuses = new Map<ClientRequest, number | undefined>()
    const transfers = Array.from({ length: 40 }, () => {
      const transfer = request(url, { method, headers }, ({ statusCode }) => statuses.set(transfer, statusCode))
      transfer.on('error', () => undefined).write(PNG_BYTES.subarray(0, 40))
      onTestFinished(() => void transfer.destroy())
      return transfer
    })
    await vi.waitFor(() => expect([...statuses.values()]).toEqual(Array(39).fill(409)), 10_000)
    await vi.waitFor(async () => expect(await storedFiles()).toHaveLength(1), 10_000)

    transfers.find((transfer) => !statuses.has(transfer))?.end(PNG_BYTES.subarray(40))
    await vi.waitFor(() => expect([...statuses.values()].at(-1)).toBe(204), 10_000)
    expect(await download(id)).toEqual(PNG_BYTES)
  })

  it('names the question when the sweeper takes a file between its check and the commit', async () => {
    const { server, citizen, errorsWith } = await setUp('a folder')
    const id = await citizen.upload('permit', '/photo', png())
    const sweepNow = () => sweepUploads(server.services, Date.now() + 2 * DAY)
    const { submissions } = server.services.store
    const { add } = submissions
    submissions.add = (submission) => sweepNow().then(() => add(submission))
    expect(await errorsWith(id)).toMatchObject(REFUSED)
    expect(await submissions.listOf('Shilan')).toEqual([])
  })
})
