import { expect, test } from 'vitest'
import { LIMITS } from '../../core/limits.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const PDF = '%PDF-1.4\n%%EOF\n'
const scan = new File([PDF], 'ناسنامە (1).pdf', { type: 'application/pdf' })

onBoth(({ citizen }) => {
  test('a file comes back to its owner as it was sent, and to nobody else', async () => {
    const [owner, other] = [await citizen(), await citizen()]
    const id = await owner.upload('permit', '/scan', scan)
    expect((await owner.get(`/api/uploads/${id}`)).body).toEqual({
      id,
      name: scan.name,
      type: scan.type,
      size: scan.size,
    })

    const { body, headers } = await owner.get(`/api/uploads/${id}/content`)
    expect([body, headers.get('content-type')]).toEqual([PDF, 'application/pdf'])
    expect(decodeURIComponent(headers.get('content-disposition') ?? '')).toMatch(
      /^attachment;.*UTF-8''ناسنامە \(1\)\.pdf$/,
    )

    expectProblem(await other.get(`/api/uploads/${id}`), 404, 'not_found')
    expectProblem(await other.get(`/api/uploads/${id}/content`), 404, 'not_found')
  })

  test.each([
    ['/scan', 'application/pdf', 1001, 413, 'too_large'],
    ['/photo', 'image/png', LIMITS.fileBytes + 1, 413, 'too_large'],
    ['/scan', 'image/png', 10, 415, 'file_type'],
    ['/name', 'image/png', 10, 422, 'no_upload'],
    ['/scan', 'application/pdf', 0, 400, 'bad_request'],
  ])('presigning %s for %s of %i bytes is %i, %s', async (pointer, type, size, status, code) => {
    expectProblem(await (await citizen()).presign('permit', pointer, { name: 'file', type, size }), status, code)
  })

  test('an address takes one file, of the announced size and type', async () => {
    const browser = await citizen()
    const { status, body: address } = await browser.presign('permit', '/scan', scan)
    expect(status).toBe(201)
    const mistyped = { ...address, headers: { 'Content-Type': 'image/png' } }
    expect((await browser.transfer(address, new Blob([`${PDF} `]))).status).toBe(403)
    expect((await browser.transfer(mistyped, scan)).status).toBe(403)
    expect((await browser.transfer(address, new Blob(['x'.repeat(scan.size)]))).status).toBe(415)
    expectProblem(await browser.get(`/api/uploads/${address.id}`), 404, 'not_found')
    expect((await browser.transfer(address, scan)).status).toBe(204)
    expect((await browser.transfer(address, scan)).status).toBe(409)
  })

  test.each([
    ['notes.txt', 'text/plain', 'text/plain'],
    ['plan.xyz', '', 'application/octet-stream'],
  ])('a question that names no type takes %s', async (name, type, stored) => {
    const browser = await citizen()
    const file = await browser.upload('letter', '/file', new File(['Dear office'], name, { type }))
    expect((await browser.get(`/api/uploads/${file}`)).body).toMatchObject({ type: stored })
    expect((await browser.submit('letter', { file })).status).toBe(201)
  })

  test('a submission takes only a whole file that this citizen uploaded for this form and kind of question', async () => {
    const browser = await citizen()
    const good = await browser.upload('permit', '/scan', scan)
    const wrong = [
      { scan: 'made-up' },
      { scan: (await browser.presign('permit', '/scan', scan)).body.id },
      { scan: await (await citizen()).upload('permit', '/scan', scan) },
      { scan: await browser.upload('letter', '/file', scan) },
      { photo: good },
    ]
    for (const answer of wrong) {
      const reply = await browser.submit('permit', { name: 'Azad', ...answer })
      expectProblem(reply, 422, 'invalid_answers')
      expect(reply.body.errors?.map(({ pointer }) => pointer)).toEqual([`/${Object.keys(answer)[0]}`])
    }
    expect((await browser.submit('permit', { name: 'Azad', scan: good })).status).toBe(201)
  })
})
