import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { PROMISED_FILE } from '../../core/runtime.ts'
import { png } from '../../server/test-support/office.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const file = (limits = {}) => ({ type: 'string', __metadata: { __isUpload: true, __upload: limits } })
const FORM = {
  type: 'object',
  required: ['name'],
  properties: {
    name: { type: 'string' },
    photo: file(),
    nationalId: { type: 'string', __metadata: { __validationApi: '/national-id' } },
    moved: {
      type: 'string',
      format: 'date',
      __metadata: { __timeliness: { on_or_after: '2020-01-01', on: 'update' } },
    },
  },
}
const LATER = {
  ...FORM,
  required: ['name', 'deed', 'plans'],
  properties: {
    ...FORM.properties,
    deed: file({ later: true, accept: ['image/png'] }),
    plans: { type: 'array', maxItems: 2, items: file({ later: true }) },
  },
}
const RETURN = { status: 'returned', message: '<b>وێنەکە</b> ڕوون نییە', pointers: ['/photo'] }

onBoth((backend) => {
  async function apply(schema: object = FORM, answers: object = { name: 'Shilan' }) {
    const form = randomUUID()
    backend.setForm(form, schema)
    const [citizen, clerk] = [await backend.citizen(), await backend.citizen('office')]
    await expect.poll(async () => (await citizen.get(`/api/forms/${form}`)).status).toBe(200)
    const photo = await citizen.upload(form, '/photo', png())
    const first = { ...answers, photo }
    const { body: receipt } = await citizen.submit(form, first, 'first')
    const path = `/api/submissions/${receipt.id}`
    const post = (route: string, body: object, key: string, headers = {}) =>
      citizen.send('POST', `${path}/${route}`, body, { 'idempotency-key': key, ...headers })
    return {
      ...{ form, citizen, clerk, photo, first, receipt, path },
      read: async () => (await citizen.get(path)).body,
      set: (body: object, headers = {}) => clerk.send('POST', `${path}/status`, body, headers),
      correct: (sent: object, key = 'k', headers = {}) =>
        post('revisions', { version: 'any', answers: sent }, key, headers),
      sendFile: (pointer: string, uploads: string[], key: string = randomUUID()) =>
        post('files', { pointer, uploads }, key),
      async upload(pointer: string) {
        const { name, type, size } = png()
        const { body } = await citizen.send('POST', `${path}/uploads`, { pointer, name, type, size })
        await citizen.transfer(body, png())
        return body.id
      },
    }
  }

  it('goes from received through a return and a correction to approved, with its history and events', async () => {
    const { form, citizen, clerk, receipt, path, first, read, set, correct, upload } = await apply()
    expect(await read()).toMatchObject({ status: 'received', revision: 1, owed: [] })
    expect((await set({ status: 'in_review' })).status).toBe(200)
    expect((await set(RETURN)).body).toMatchObject({ status: 'returned', revision: 1 })
    const answers = { name: 'Shilan', photo: await upload('/photo') }
    expect(await correct(answers)).toMatchObject({ status: 201, body: { ...receipt, answers, revision: 2 } })
    await set({ status: 'approved' })

    const { history, ...latest } = await read()
    expect(latest).toMatchObject({ status: 'approved', revision: 2, answers })
    const [received, at] = [{ status: 'received' }, expect.stringMatching(/Z$/)]
    const changes = [received, { status: 'in_review' }, RETURN, received, { status: 'approved' }]
    expect(history).toEqual(changes.map((change) => ({ ...change, at })))
    expect((await citizen.get('/api/submissions')).body.submissions).toMatchObject([
      { status: 'approved', revision: 2 },
    ])
    expect((await clerk.get(`${path}/revisions/1`)).body).toMatchObject({
      answers: first,
      files: [{ id: first.photo }],
    })
    expect((await clerk.get(`/api/uploads/${first.photo}/content`)).status).toBe(200)
    expect((await citizen.submit(form, first, 'first')).body).toEqual(receipt)

    const events = []
    for (let page = { cursor: '0', hasMore: true, events: [] }; page.hasMore; events.push(...page.events)) {
      page = (await clerk.get(`/api/events?limit=2&after=${page.cursor}`)).body
    }
    const about = { id: expect.any(String), at, form, submission: receipt.id, reference: receipt.reference }
    expect(events.filter((event) => event.form === form)).toEqual(
      [
        ['received', 'received'],
        ['status_changed', 'in_review'],
        ['status_changed', 'returned'],
        ['revised', 'received'],
        ['status_changed', 'approved'],
      ].map(([type, status]) => ({ ...about, type: `submission.${type}`, status, user: expect.any(String) })),
    )
    expectProblem(await citizen.get('/api/events'), 403, 'insufficient_scope')
  })

  it('refuses a change that is incomplete, comes second, or follows a final status', async () => {
    const { clerk, path, set, read } = await apply()
    expectProblem(await set({ status: 'lost' }), 400, 'bad_request')
    expectProblem(await set({ status: 'rejected', message: ' \u200f\n' }), 422, 'message_required')
    expectProblem(await set({ ...RETURN, pointers: [] }), 422, 'pointers_required')
    expectProblem(await set({ ...RETURN, pointers: ['photo'] }), 400, 'bad_request')
    expectProblem(await set({ ...RETURN, pointers: ['/foto'] }), 422, 'unknown_pointer')
    expectProblem(await set({ status: 'received' }), 409, 'wrong_status')
    expectProblem(await set({ status: 'withdrawn' }), 403, 'not_owner')

    const seen = { 'if-match': (await clerk.get(path)).headers.get('etag') }
    const replies = await Promise.all([
      set({ status: 'approved' }, seen),
      set({ status: 'rejected', message: 'No' }, seen),
    ])
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 412])
    expectProblem(await set({ status: 'in_review' }), 409, 'wrong_status')
    expect((await read()).history).toHaveLength(2)
  })

  it('checks a file that is owed, and nothing once the office has decided', async () => {
    const deed = {
      type: 'string',
      __metadata: { ...file({ later: true }).__metadata, __validationApi: '/national-id' },
    }
    const form = { ...FORM, properties: { ...FORM.properties, deed } }
    const { citizen, path, set } = await apply(form, { name: 'a', deed: PROMISED_FILE })
    const check = () => citizen.send('POST', `${path}/checks`, { pointer: '/deed', value: 'an-upload' })
    expect((await check()).status).toBe(200)
    await set({ status: 'approved' })
    expectProblem(await check(), 409, 'wrong_status')
  })

  it('lets the owner withdraw, and do nothing else', async () => {
    const { citizen, path, correct, set } = await apply()
    const change = (status: string, by = citizen) => by.send('POST', `${path}/status`, { status })
    expectProblem(await change('approved'), 403, 'insufficient_scope')
    expectProblem(await change('withdrawn', await backend.citizen()), 404, 'not_found')
    expectProblem(await correct({ name: 'Other' }), 409, 'wrong_status')
    expect((await change('withdrawn')).body.status).toBe('withdrawn')
    expectProblem(await set({ status: 'approved' }), 409, 'wrong_status')
  })

  it('makes one revision of one key, and of two keys at once', async () => {
    const { set, correct, read, photo } = await apply()
    await set(RETURN)
    const twins = await Promise.all([correct({ name: 'b', photo }), correct({ name: 'b', photo })])
    expect(twins).toMatchObject(Array(2).fill({ status: 201, body: { revision: 2 } }))
    expectProblem(await correct({ name: 'c' }), 422, 'idempotency_key_reused')
    await set(RETURN)
    expectProblem(await correct({ name: 'c' }, 'late', { 'if-match': '"1.returned"' }), 412, 'stale_submission')
    const rivals = await Promise.all([correct({ name: 'c' }, 'one'), correct({ name: 'd' }, 'two')])
    expect(rivals.map(({ status }) => status).sort()).toEqual([201, 409])
    expect((await correct({ name: 'b', photo })).body).toMatchObject({ revision: 2, answers: { name: 'b' } })
    expect((await read()).revision).toBe(3)
  })

  it('judges a correction as an update, by its first version, after the form has changed and gone', async () => {
    const { form, citizen, path, set, correct, upload } = await apply(FORM, { name: 'a', moved: '2019-01-01' })
    await set(RETURN)
    backend.setForm(form, { type: 'object', required: ['other'], properties: { other: { type: 'string' } } })
    await expect.poll(async () => (await citizen.get(`/api/forms/${form}`)).body.schema.required).toEqual(['other'])
    backend.removeForm(form)
    await expect.poll(async () => (await citizen.get(`/api/forms/${form}`)).status).toBe(404)

    expect((await correct({ name: 'a', moved: '2019-01-01' })).body.errors).toMatchObject([{ pointer: '/moved' }])
    expect((await citizen.send('POST', `${path}/checks`, { pointer: '/nationalId', value: '1' })).status).toBe(200)
    expect((await correct({ name: 'a', photo: await upload('/photo') })).status).toBe(201)
  })

  it("keeps a correction's draft apart from a new application's, until it is sent", async () => {
    const { form, citizen, clerk, path, set, correct } = await apply()
    const save = (at: string, name: string) => citizen.send('PUT', `${at}/draft`, { version: 'v', answers: { name } })
    expectProblem(await save(path, 'early'), 409, 'wrong_status')
    await set(RETURN)
    const etag = (await save(path, 'mended')).headers.get('etag')
    expect((await citizen.get('/api/forms')).body.forms.find(({ id }) => id === form).hasDraft).toBe(false)
    await save(`/api/forms/${form}`, 'new')
    expect((await citizen.get(`${path}/draft`)).body.answers).toEqual({ name: 'mended' })
    expectProblem(await clerk.get(`${path}/draft`), 404, 'not_found')

    expectProblem(await correct({ name: 'b' }, 'k', { 'draft-etag': 'none' }), 412, 'stale_draft')
    expect((await correct({ name: 'b' }, 'k', { 'draft-etag': etag })).status).toBe(201)
    await set(RETURN)
    expectProblem(await citizen.get(`${path}/draft`), 404, 'no_draft')
    expect((await citizen.get(`/api/forms/${form}/draft`)).body.answers).toEqual({ name: 'new' })
  })

  it('takes promised files later, and only where the form allows a promise', async () => {
    const promises = { name: 'a', deed: PROMISED_FILE, plans: [PROMISED_FILE] }
    const { form, citizen, receipt, photo, read, set, upload, sendFile } = await apply(LATER, promises)
    expect([receipt.answers, receipt.owed]).toEqual([{ name: 'a', photo }, ['/deed', '/plans']])
    const { errors } = (await citizen.submit(form, { ...promises, photo: PROMISED_FILE })).body
    expect(errors).toMatchObject([{ pointer: '/photo', code: 'upload' }])

    await set({ status: 'in_review' })
    const [deed, plan] = [await upload('/deed'), await upload('/plans')]
    expectProblem(await sendFile('/photo', [deed]), 409, 'not_owed')
    for (const wrong of [[PROMISED_FILE], [randomUUID()], [deed, plan]]) {
      expectProblem(await sendFile('/deed', wrong), 422, 'invalid_answers')
    }
    const sent = await Promise.all([
      sendFile('/deed', [deed], 'k'),
      sendFile('/plans', [plan]),
      sendFile('/deed', [deed], 'k'),
    ])
    expect(sent.map(({ status }) => status)).toEqual([201, 201, 201])
    const latest = await read()
    expect(latest).toMatchObject({ status: 'in_review', revision: 3, owed: [], history: [{}, {}] })
    expect(latest.answers).toEqual({ name: 'a', photo, deed, plans: [plan] })
  })
})
