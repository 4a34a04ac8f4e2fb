import { expect, test } from 'vitest'
import type { FormList, FormReply } from '../api/forms.ts'
import { expectProblem, GUEST, onBoth } from './test-support/backends.ts'

onBoth(({ citizen }) => {
  test('lists the forms that the citizen may use', async () => {
    expect((await (await citizen()).get('/api/forms')).body).toEqual({
      forms: [
        { id: 'letter', labels: expect.any(Object), hasDraft: false },
        { id: 'permit', labels: { ckb: 'مۆڵەت', ar: 'تصريح', en: 'Permit' }, hasDraft: false },
      ],
    })
  })

  test('gives a form with its version and the time, and without its validation address', async () => {
    const { body, headers } = await (await citizen()).get<FormReply>('/api/forms/permit')
    expect(body).toMatchObject({
      id: 'permit',
      version: expect.stringMatching(/^\S+$/),
      schema: { properties: { nationalId: { __metadata: { __validationApi: true } } } },
      uiSchema: { name: { 'ui:placeholder': 'Azad' } },
    })
    expect(JSON.stringify(body)).not.toContain('/national-id')
    expect(Date.parse(headers.get('date') ?? '')).not.toBeNaN()
  })

  test.each([
    ['/api/forms/missing', 404, 'not_found'],
    ['/api/forms/constructor', 404, 'not_found'],
    ['/api/nothing', 404, 'not_found'],
    ['/api/forms/broken', 503, 'form_unavailable'],
    ['/api/forms/tender', 403, 'not_invited'],
    ['/api/forms/tender/draft', 403, 'not_invited'],
  ])('%s is %i, %s', async (path, status, code) => {
    expectProblem(await (await citizen()).get(path), status, code)
  })

  test('only an invited user sees and sends an invited-only form', async () => {
    const guest = await citizen(GUEST)
    expect((await guest.get<FormList>('/api/forms')).body.forms.map(({ id }) => id)).toContain('tender')
    expect((await guest.submit('tender', { name: 'Azad' })).status).toBe(201)
    expectProblem(await (await citizen()).submit('tender', { name: 'Azad' }), 403, 'not_invited')
  })

  test('a remote check passes a value, or refuses it with a message', async () => {
    const browser = await citizen()
    const check = (value: string) => browser.send('POST', '/api/forms/permit/checks', { pointer: '/nationalId', value })
    expect((await check('199012345678')).body).toEqual({ valid: true })
    expect(await check('999012345678')).toMatchObject({
      status: 200,
      body: { valid: false, labels: { en: expect.stringContaining('not in the national register') } },
    })
  })

  test.each([
    [{ pointer: '/name', value: 'Azad' }, 422, 'no_check'],
    [{ pointer: '/nationalId' }, 400, 'bad_request'],
    [{ pointer: 7, value: '' }, 400, 'bad_request'],
    [[], 400, 'bad_request'],
  ])('the check %j is %i, %s', async (body, status, code) => {
    expectProblem(await (await citizen()).send('POST', '/api/forms/permit/checks', body), status, code)
  })
})

onBoth(({ citizen, setForm, removeForm }) => {
  test('keeps the last good version of a form with errors, and says that a removed one is withdrawn', async () => {
    const browser = await citizen()
    setForm('passing', { type: 'object' })
    const { version } = (await browser.get<FormReply>('/api/forms/passing')).body
    setForm('passing', { type: 'objcet' })
    expect((await browser.get<FormReply>('/api/forms/passing')).body.version).toBe(version)

    removeForm('passing')
    expectProblem(await browser.get('/api/forms/passing'), 404, 'form_withdrawn')
    expectProblem(await browser.submit('passing', {}), 404, 'form_withdrawn')
  })
})
