import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import type { Variables } from '../settings/environment.ts'
import type { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { serve, serveCitizen, writeForm } from '../test-support/office.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'
import { DAY } from '../durations.ts'

const answers = { name: 'Shilan' }
const save = (citizen: Browser, typed: unknown, headers = {}, form = 'permit') =>
  citizen.send('PUT', `/api/forms/${form}/draft`, { version: 'v', answers: typed }, headers)
const statusesOf = (replies: { status: number }[]) => replies.map(({ status }) => status).sort()

it('gives a citizen who has used up the quota a new one after a day', async () => {
  const { store, settings } = (await serve({ QUOTA__SUBMISSIONS_PER_DAY: '1' })).services
  await store.formVersions.save({ id: 'f', version: 'v', document: { schema: {} }, labels: {} })
  const sent = { user: 'u', form: 'f', version: 'v', fingerprint: '', answers, files: [] }
  const add = () => store.submissions.add({ ...sent, idempotencyKey: randomUUID() }, { quota: settings.quota })
  await add()
  await expect(add()).rejects.toThrow('1 submissions')
  skipAhead(DAY)
  await expect(add()).resolves.toMatchObject({ answers })
})

it('stops looking for files once a hundred are missing', async () => {
  const { server, citizen } = await serveCitizen()
  const row = { type: 'object', properties: { scan: { type: 'string', __metadata: { __isUpload: true } } } }
  writeForm(server.formsDir, 'scans', { type: 'object', properties: { rows: { type: 'array', items: row } } })
  const { body } = await citizen.submit('scans', { rows: Array.from({ length: 900 }, () => ({ scan: randomUUID() })) })
  expect(body.errors).toHaveLength(100)
})

describe.skipIf(!POSTGRES_URL)('on two replicas at the same instant', () => {
  async function twoDevices(more?: Variables) {
    const issuer = await startTokenIssuer()
    const env = { ...issuer.env, DATABASE__URL: await newDatabase(), ...more }
    const [first, second] = await Promise.all([serve(env), serve(env)])
    const one = await issuer.caller(first.url, {})
    return [one, one.at(second.url)] as const
  }

  it('one draft makes one submission, and a save that races with it is kept or refused', async () => {
    const [one, two] = await twoDevices()
    const send = (device: Browser, tag: string) => device.submit('permit', answers, undefined, { 'draft-etag': tag })
    const newTag = async () => (await save(one, answers)).headers.get('etag') ?? ''
    for (let round = 0; round < 10; round++) {
      const tag = await newTag()
      const replies = await Promise.all([send(one, tag), send(two, tag)])
      expect(statusesOf(replies)).toEqual([201, 412])
      expect(new Set(replies.map(({ body }) => body.id ?? body.submission)).size).toBe(1)

      const next = await newTag()
      const [sent, saved] = await Promise.all([send(one, next), save(two, { age: 3 }, { 'if-match': next })])
      const { status } = await one.get('/api/forms/permit/draft')
      expect([sent.status, saved.status, status]).toBeOneOf([
        [201, 412, 404],
        [412, 200, 200],
      ])
      await one.send('DELETE', '/api/forms/permit/draft')
    }
  })

  it('the quotas hold across forms', async () => {
    const [one, two] = await twoDevices({ QUOTA__SUBMISSIONS_PER_DAY: '5', QUOTA__DRAFT_BYTES: '30' })
    const drafts = await Promise.all([save(one, answers), save(two, answers, {}, 'licence')])
    expect(statusesOf(drafts)).toEqual([200, 413])
    const sending = Array.from({ length: 10 }, () => [one.submit('permit', answers), two.submit('licence', answers)])
    expect(statusesOf(await Promise.all(sending.flat()))).toEqual([...Array(5).fill(201), ...Array(15).fill(429)])
  })
})
