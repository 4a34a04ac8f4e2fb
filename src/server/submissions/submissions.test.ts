import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { FormReply } from '../../contract/api/forms.ts'
import type { Submission, SubmissionList } from '../../contract/api/submissions.ts'
import { signIn, type Browser } from '../test-support/browser.ts'
import { PERMIT, png, serve, serveCitizen, writeForm } from '../test-support/office.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'
import type { OfficeRecord } from './office-record.ts'

const own = async (citizen: Browser) => (await citizen.get<SubmissionList>('/api/submissions')).body.submissions

describe('sending a form', () => {
  it('stores the clean answers and gives a reference that can be read out', async () => {
    const { citizen } = await serveCitizen()
    const { status, body } = await citizen.submit('permit', { name: ' شیلان ', age: '٣٥', unasked: 1 })
    expect([status, body.answers]).toEqual([201, { name: 'شیلان', age: 35 }])
    expect(body.reference).toMatch(/^\d{3}-\d{3}-\d{3}$/)
    const later = await citizen.submit('licence', { name: 'Shilan' })
    expect(await own(citizen)).toMatchObject([
      { id: later.body.id },
      { id: body.id, form: 'permit', labels: { en: 'Permit' } },
    ])
  })

  it("words its errors in the citizen's language, and does not use up the key", async () => {
    const { citizen } = await serveCitizen()
    const { body, headers } = await citizen.submit('permit', { nationalId: '999' }, 'k', { 'accept-language': 'ckb' })
    expect(headers.get('content-type')).toContain('application/problem+json')
    expect(body.errors).toMatchObject([
      { pointer: '/name', code: 'required', message: expect.stringMatching(/[ەێ]/) },
      { pointer: '/nationalId', code: 'validation_api', labels: { en: expect.any(String) } },
    ])
    expect((await citizen.submit('permit', { name: 'Shilan' }, 'k')).status).toBe(201)
  })

  it('gives twenty requests with one key one receipt, and refuses the key for other answers', async () => {
    const { server, citizen } = await serveCitizen()
    const answers = { name: 'Shilan', photo: await citizen.upload('permit', '/photo', png()), nationalId: '1' }
    const replies = await Promise.all(Array.from({ length: 20 }, () => citizen.submit('permit', answers, 'k')))
    replies.push(await citizen.submit('permit', { nationalId: '1', photo: answers.photo, name: 'Shilan' }, 'k'))
    expect(new Set(replies.map(({ status, body }) => `${status} ${JSON.stringify(body)}`)).size).toBe(1)
    expect((await citizen.submit('permit', { name: 'Azad' }, 'k')).body.code).toBe('idempotency_key_reused')
    expect(await own(citizen)).toHaveLength(1)

    const other = await (await signIn(server.url, 'Azad')).submit('permit', { name: 'Azad' }, 'k')
    expect(other).toMatchObject({ status: 201, body: { answers: { name: 'Azad' } } })
  })

  it('needs a key', async () => {
    const { citizen } = await serveCitizen()
    const { body } = await citizen.send('POST', '/api/forms/permit/submissions', { version: 'v', answers: {} })
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining('idempotency-key') })
  })

  it('is judged by the current version, while earlier ones keep theirs and their receipts', async () => {
    const { server, citizen } = await serveCitizen()
    const version = async () => (await citizen.get<FormReply>('/api/forms/permit')).body.version
    const [old, receipt] = [await version(), (await citizen.submit('permit', { name: 'Shilan' }, 'k')).body]
    const { validator } = (await citizen.get<Submission>(`/api/submissions/${receipt.id}`)).body
    const oldValidator = (await citizen.get(`/api${validator}`)).body
    expect(oldValidator).toMatch(/^export default/)
    writeForm(server.formsDir, 'permit', { ...PERMIT, required: ['name', 'age'] })
    const refused = await citizen.submit('permit', { name: 'Shilan' })
    expect(refused.body).toMatchObject({ status: 422, version: await version(), errors: [{ pointer: '/age' }] })

    rmSync(join(server.formsDir, 'permit.json'))
    expect((await citizen.submit('permit', { name: 'Shilan' }, 'k')).body).toEqual(receipt)
    const { body } = await citizen.get<Submission>(`/api/submissions/${receipt.id}`)
    expect(body).toMatchObject({ ...receipt, form: 'permit', version: old, schema: { required: ['name'] } })
    expect(JSON.stringify(body)).not.toContain('/national-id')
    expect((await citizen.get(`/api${body.validator}`)).body).toBe(oldValidator)
    expect((await (await signIn(server.url, 'Azad')).get(`/api${body.validator}`)).status).toBe(404)
  })

  it("shows nobody another citizen's submission", async () => {
    const { server, citizen } = await serveCitizen()
    const { id } = (await citizen.submit('permit', { name: 'Shilan' })).body
    const stranger = await signIn(server.url, 'Azad')
    expect([(await stranger.get(`/api/submissions/${id}`)).status, await own(stranger)]).toEqual([404, []])
    expect((await citizen.get('/api/forms/permit/submissions')).body.code).toBe('insufficient_scope')
  })
})

describe("the office's route", () => {
  it('pages through a form with the scope, and reads the files that were sent', async () => {
    const { env, caller } = await startTokenIssuer()
    const { url } = await serve(env)
    const citizen = await caller(url, { scope: 'openid submissions.reader' })
    const office = await caller(url, { sub: undefined, client_id: 'office', scope: ['submissions.read'] })
    const [sent, unsent] = [
      await citizen.upload('permit', '/photo', png()),
      await citizen.upload('permit', '/photo', png()),
    ]
    for (const answers of [{ name: 'a', photo: sent }, { name: 'b' }, { name: 'c' }])
      await citizen.submit('permit', answers)
    await citizen.submit('licence', { name: 'another form' })

    type Page = { submissions: OfficeRecord[]; cursor: string; hasMore: boolean }
    const page = async (after = '0') =>
      (await office.get<Page>(`/api/forms/permit/submissions?limit=2&after=${after}`)).body
    const first = await page()
    expect(first).toMatchObject({
      hasMore: true,
      submissions: [{ user: 'u-1', files: [{ pointer: '/photo', id: sent }] }, {}],
    })
    const second = await page(first.cursor)
    expect(second).toMatchObject({ hasMore: false, submissions: [{ answers: { name: 'c' } }] })
    expect(await page(second.cursor)).toEqual({ submissions: [], cursor: second.cursor, hasMore: false })

    const statusOf = async (who: Browser, path: string) => (await who.get(path)).status
    expect(await statusOf(office, `/api/uploads/${sent}/content`)).toBe(200)
    expect(await statusOf(office, `/api/uploads/${unsent}/content`)).toBe(404)
    expect(await statusOf(office, '/api/forms/typo/submissions')).toBe(404)
    expect(await statusOf(citizen, '/api/forms/permit/submissions')).toBe(403)
  })
})
