import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { onBoth } from './test-support/backends.ts'

const prefilled = (claim, locked) => ({ type: 'string', __metadata: { __prefill: { claim, locked } } })
const FORM = {
  type: 'object',
  properties: { name: prefilled('name', true), born: prefilled('birthdate', false), tax: prefilled('tax_id', true) },
}

onBoth(({ citizen, setForm }) => {
  async function open(name, form = FORM) {
    const [browser, id] = [await citizen(name), randomUUID()]
    setForm(id, form)
    const reply = await browser.get(`/api/forms/${id}`)
    const send = (answers) =>
      browser.send(
        'POST',
        `/api/forms/${id}/submissions`,
        { version: reply.body.version, answers },
        { 'idempotency-key': randomUUID() },
      )
    return { browser, id, reply, send }
  }

  test("a form comes with the caller's claims that it names, and no cache may keep them", async () => {
    const { browser, id, reply } = await open('Ava')
    expect(reply.body.claims).toEqual({ name: 'Ava', birthdate: '1990-03-21' })
    expect([reply.headers.get('cache-control'), reply.headers.get('etag')]).toEqual(['no-store', null])
    expect((await (await citizen('Dara')).get(`/api/forms/${id}`)).body.claims.name).toBe('Dara')
    expect((await browser.get('/auth/userinfo')).body).toEqual({ sub: 'Ava', name: 'Ava' })
    expect((await browser.get('/api/forms/letter')).body).not.toHaveProperty('claims')
  })

  test('a correction cannot forge it either', async () => {
    const { browser, reply, send } = await open('Ava')
    const path = `/api/submissions/${(await send({})).body.id}`
    const clerk = await citizen('office')
    await clerk.send('POST', `${path}/status`, { status: 'returned', message: 'Add it', pointers: ['/tax'] })
    expect((await browser.get(path)).body.claims).toEqual(reply.body.claims)
    expect((await clerk.get(path)).body).not.toHaveProperty('claims')
    const correction = { version: reply.body.version, answers: { name: 'Forged', tax: '12' } }
    await browser.send('POST', `${path}/revisions`, correction, { 'idempotency-key': randomUUID() })
    expect((await clerk.get(path)).body).toMatchObject({
      revision: 2,
      answers: { name: 'Ava', tax: '12' },
      verified: ['/name'],
    })
  })

  test('a claim that the validation service refuses leaves an ordinary question', async () => {
    const { __prefill } = FORM.properties.name.__metadata
    const id = { type: 'string', __metadata: { __prefill, __validationApi: '/national-id' } }
    const { browser, send } = await open('999', { type: 'object', properties: { id } })
    expect((await send({ id: '999' })).body).toMatchObject({ errors: [{ pointer: '/id', code: 'validation_api' }] })
    const { body } = await browser.get(`/api/submissions/${(await send({ id: '123' })).body.id}`)
    expect(body).toMatchObject({ answers: { id: '123' }, verified: [] })
  })

  test('a forged answer is not stored, and the submission says which are verified', async () => {
    const { browser, send } = await open('Ava')
    const answers = { name: 'Ava', born: 'edited', tax: '12' }
    const { body: receipt } = await send({ ...answers, name: 'Forged' })
    expect(receipt.answers).toEqual(answers)
    for (const path of ['', '/revisions/1']) {
      const { body } = await browser.get(`/api/submissions/${receipt.id}${path}`)
      expect(body).toMatchObject({ answers, verified: ['/name'] })
      expect(body).not.toHaveProperty('claims')
    }
  })
})
