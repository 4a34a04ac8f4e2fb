import { request } from 'node:http'
import { describe, expect, it } from 'vitest'
import { MINUTE } from '../durations.ts'
import { signIn } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { serveCitizen } from '../test-support/office.ts'

const ROUTES = { POST: '/api/forms/permit/submissions', PUT: '/api/forms/permit/draft' }
const HEADERS = { 'x-csrf': '1', 'content-type': 'application/json', 'idempotency-key': 'k' }

describe('a request past a limit', () => {
  it('is refused by its length alone, before its body is sent', async () => {
    const { server, citizen } = await serveCitizen()
    const headers = {
      ...HEADERS,
      cookie: `daxwaz-session=${citizen.cookies.get('daxwaz-session')}`,
      'content-length': 5e9,
    }
    const status = await new Promise((resolve, reject) => {
      const sending = request(server.url + ROUTES.POST, { method: 'POST', headers }, (reply) =>
        resolve(reply.statusCode),
      )
      sending.on('error', reject).flushHeaders()
    })
    expect(status).toBe(413)
  })

  it.each([
    ['bytes', `{"name":"${'x'.repeat(2 ** 20)}"}`, /1048576|1 ?MB|1,048,576/, 422],
    ['bytes by far', `{"name":"${'x'.repeat(20 * 2 ** 20)}"}`, /1048576/, 413],
    ['levels', `{"name":${'['.repeat(200_000)}${']'.repeat(200_000)}}`, /64/, 422],
    ['rows', JSON.stringify({ name: 'a', children: Array(1001).fill({ name: 'b' }) }), /1,?000/, 422],
  ])('is told the limit on %s', async (_name, answers, limit, submissionStatus) => {
    const { citizen } = await serveCitizen()
    for (const [method, path] of Object.entries(ROUTES)) {
      const reply = await citizen.fetch(path, {
        method,
        headers: HEADERS,
        body: `{"version":"v","answers":${answers}}`,
      })
      expect([reply.status, await reply.text()]).toEqual([
        method === 'PUT' ? 413 : submissionStatus,
        expect.stringMatching(limit),
      ])
    }
  })

  it('is counted for its user, and not for the address', async () => {
    const { server, citizen } = await serveCitizen({ RATE_LIMIT__PER_MINUTE: '3' })
    const phone = await signIn(server.url, 'Shilan')
    for (const path of ['forms', 'forms/permit', 'submissions'])
      expect((await citizen.get(`/api/${path}`)).status).toBe(200)
    const { body, headers } = await phone.get('/api/forms')
    expect(body).toMatchObject({ status: 429, code: 'rate_limited', detail: expect.stringContaining('3 requests') })
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0)
    expect((await (await signIn(server.url, 'Azad')).get('/api/forms')).status).toBe(200)
    skipAhead(MINUTE)
    expect((await phone.get('/api/forms')).status).toBe(200)
  })
})

describe('a malformed request', () => {
  it('gets a problem that says what is wrong', async () => {
    const { citizen } = await serveCitizen()
    const cases: [BodyInit, string, number, RegExp][] = [
      ['{"version":', 'application/json', 400, /not JSON/],
      [Buffer.from('{"version":"v","answers":"\xe9"}', 'latin1'), 'application/json', 400, /UTF-8/],
      ['{"version":"v"}', 'application/json', 400, /answers/],
      ['{"version":1,"answers":{}}', 'application/json', 400, /version/],
      ['', 'application/json', 400, /object/],
      ['{"version":"v","answers":{}}', 'text/plain', 415, /application\/json/],
    ]
    for (const [body, type, status, detail] of cases) {
      const reply = await citizen.fetch(ROUTES.POST, {
        method: 'POST',
        headers: { ...HEADERS, 'content-type': type },
        body,
      })
      expect(await reply.json()).toMatchObject({ status, detail: expect.stringMatching(detail) })
    }
  })
})
