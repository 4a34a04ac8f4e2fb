import { expect, test } from 'vitest'
import type { FormList, FormReply } from '../api/forms.ts'
import type { Receipt } from '../api/submissions.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const inEach = (text) => ({ ckb: text, ar: text, en: text })
const formWith = (metadata) => ({
  type: 'object',
  properties: { name: { type: 'string' } },
  __metadata: { __labels: inEach('Grant'), ...metadata },
})
const __pages = { start: inEach('Who may apply'), declaration: inEach('I agree'), confirmation: inEach('We will call') }

onBoth(({ stranger, citizen, setForm }) => {
  test('a stranger gets the title, start page and period of a form, and nothing else', async () => {
    setForm('grant', formWith({ __pages, __open: { until: '2999-12-31' } }))
    setForm('secret', formWith({ __pages, __access: 'invited' }))
    setForm('plain', formWith({ __pages: { declaration: __pages.declaration } }))
    const visitor = stranger()
    const title = { id: 'grant', labels: inEach('Grant') }
    expect((await visitor.get('/start-pages')).body).toEqual({ forms: [title] })
    expect((await visitor.get('/start-pages/grant')).body).toEqual({
      ...title,
      text: __pages.start,
      open: { until: '2999-12-31', timeZone: 'Asia/Baghdad' },
    })
    for (const path of ['/api/forms', '/api/forms/grant'])
      expectProblem(await visitor.get(path), 401, 'unauthenticated')
    for (const id of ['secret', 'plain', 'broken', 'missing', 'constructor']) {
      expectProblem(await visitor.get(`/start-pages/${id}`), 404, 'not_found')
      expect((await visitor.get(`/start-pages/${id}`, { prefer: 'missing=no-content' })).status).toBe(204)
    }

    const { forms } = (await (await citizen()).get<FormList>('/api/forms')).body
    expect(forms.filter(({ hasStartPage }) => hasStartPage).map(({ id }) => id)).toEqual(['grant'])
  })

  test('a form that is not open yet is not taken', async () => {
    setForm('early', formWith({ __open: { from: '2999-01-01' } }))
    expectProblem(await (await citizen()).submit('early', { name: 'Azad' }), 403, 'closed')
  })

  test('once a form has closed, only a retry gets a receipt, and drafts and receipts can be read', async () => {
    setForm('late', formWith({ __open: { until: '2999-12-31' } }))
    const browser = await citizen()
    const { version } = (await browser.get<FormReply>('/api/forms/late')).body
    const body = { version, answers: { name: 'Azad' } }
    const send = (key) => browser.send<Receipt>('POST', '/api/forms/late/submissions', body, { 'idempotency-key': key })
    const receipt = (await send('first')).body
    await browser.send('PUT', '/api/forms/late/draft', body, { 'if-none-match': '*' })

    setForm('late', formWith({ __open: { until: '2020-01-01T15:00' } }))
    expectProblem(await send('second'), 403, 'closed')
    expect(await send('first')).toMatchObject({ status: 201, body: receipt })
    expect((await browser.get('/api/forms/late/draft')).body).toEqual(body)
    expect((await browser.get('/api/forms/late')).status).toBe(200)
    expect((await browser.get(`/api/submissions/${receipt.id}`)).body).toMatchObject({ answers: body.answers })
  })

  test('a returned submission can be corrected after the form has closed', async () => {
    setForm('returned', formWith({ __open: { until: '2999-12-31' } }))
    const browser = await citizen()
    const path = `/api/submissions/${(await browser.submit('returned', { name: 'Azd' })).body.id}`
    setForm('returned', formWith({ __open: { until: '2020-01-01' } }))
    const clerk = await citizen('office')
    await clerk.send('POST', `${path}/status`, { status: 'returned', message: 'Misspelt', pointers: ['/name'] })
    const correction = { version: 'any', answers: { name: 'Azad' } }
    expect((await browser.send('POST', `${path}/revisions`, correction, { 'idempotency-key': 'k' })).status).toBe(201)
  })
})
