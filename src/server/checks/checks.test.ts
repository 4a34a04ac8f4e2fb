import { json as readJson } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { serveCitizen, writeForm } from '../test-support/office.ts'
import { deadService, json, redirect, standIn, type Handler } from '../test-support/stand-in.ts'

async function setUp(service: string, env = {}) {
  const { server, citizen } = await serveCitizen({ VALIDATION__BASE_URL: `${service}/v1`, ...env })
  const check = async (value: string, form = 'permit') =>
    (await citizen.send('POST', `/api/forms/${form}/checks`, { pointer: '/nationalId', value })).body
  const withAddress = (address: string) =>
    writeForm(server.formsDir, 'other', {
      properties: { nationalId: { type: 'string', __metadata: { __validationApi: address } } },
    })
  return { server, citizen, check, withAddress }
}

async function register() {
  const calls: unknown[] = []
  const refused = new Set(['111'])
  const origin = await standIn(async (request, response, { pathname }) => {
    const body = (await readJson(request)) as { value: string }
    calls.push({ pathname, body, credentials: request.headers.cookie ?? request.headers.authorization })
    json(response, refused.has(body.value) ? { valid: false, labels: { en: 'Unknown', ar: 'مجهول' } } : { valid: true })
  })
  return { origin, calls, refused }
}

describe('a remote check', () => {
  it("posts the value under the base address, with none of the citizen's credentials", async () => {
    const { origin, calls } = await register()
    const { check } = await setUp(origin)
    expect(await check('222')).toEqual({ valid: true })
    expect(await check('111')).toEqual({ valid: false, labels: { en: 'Unknown', ar: 'مجهول' } })
    expect(calls[0]).toEqual({
      pathname: '/v1/national-id',
      body: { value: '222', pointer: '/nationalId', form: 'permit' },
    })
  })

  it('runs again on submission', async () => {
    const { origin, refused } = await register()
    const { citizen, check } = await setUp(origin)
    expect(await check('222')).toEqual({ valid: true })
    refused.add('222')
    const { body } = await citizen.submit('permit', { name: 'a', nationalId: ' 222 ' }, 'k', {
      'accept-language': 'ar',
    })
    expect(body).toMatchObject({
      status: 422,
      errors: [{ pointer: '/nationalId', code: 'validation_api', message: 'مجهول' }],
    })
  })

  it('calls only what the operator allowed', async () => {
    const [base, other] = [await register(), await register()]
    const { server, check, withAddress } = await setUp(base.origin)
    for (const address of [`${other.origin}/id`, '/../admin', '/%2e%2e/admin']) {
      withAddress(address)
      expect(await check('222', 'other')).toMatchObject({ code: 'check_unavailable' })
    }
    expect([...base.calls, ...other.calls]).toEqual([])
    expect(server.logs.join()).toContain('is not in VALIDATION__ALLOWED_ORIGINS')

    const allowed = await setUp(base.origin, { VALIDATION__ALLOWED_ORIGINS: other.origin })
    allowed.withAddress(`${other.origin}/id`)
    expect(await allowed.check('222', 'other')).toEqual({ valid: true })
  })

  it('is refused for a question that has none', async () => {
    const { citizen } = await serveCitizen()
    const { body } = await citizen.send('POST', '/api/forms/permit/checks', { pointer: '/name', value: 'x' })
    expect(body).toMatchObject({ status: 422, code: 'no_check' })
  })

  const passes: Handler = (_request, response) => json(response, { valid: true })
  const faults: Record<string, () => Promise<string>> = {
    dead: deadService,
    slow: () => standIn((_request, response) => response.writeHead(200).write('{"valid":')),
    redirecting: () => standIn(passes).then((good) => standIn((_request, response) => redirect(response, good, 307))),
    failing: () => standIn((_request, response) => json(response, { valid: true }, 500)),
    vague: () => standIn((_request, response) => json(response, { valid: 'yes' })),
    endless: () => standIn((_request, response) => json(response, { valid: true, more: 'x'.repeat(100_000) })),
  }

  it.each(Object.entries(faults))(
    "is never valid, nor the citizen's mistake, on a %s service",
    async (_name, start) => {
      const { citizen, check } = await setUp(await start())
      const [checked, sent] = await Promise.all([
        check('222'),
        citizen.submit('permit', { name: 'a', nationalId: '2' }, 'k'),
      ])
      expect(checked).toMatchObject({ status: 503, code: 'check_unavailable' })
      expect(sent.body).toMatchObject({ status: 503, code: 'check_unavailable', errors: [{ pointer: '/nationalId' }] })
      expect((await citizen.submit('permit', { name: 'a' }, 'k')).status).toBe(201)
    },
  )
})
