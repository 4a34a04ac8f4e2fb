import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import type { FormReply } from '../api/forms.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const text = { type: 'string' }
const formOf = (properties: object, more?: object) => ({ type: 'object', properties, ...more })
const BEFORE = formOf({ name: text, tel: text })
const REVIEWED = { name: 'Azad', tel: '007' }
const STRICT = { prefer: 'handling=strict' }

onBoth(({ citizen, setForm }) => {
  async function changeTo(after: object) {
    const [browser, id] = [await citizen(), randomUUID()]
    const path = `/api/forms/${id}`
    setForm(id, BEFORE)
    const { body: before } = await browser.get<FormReply>(path)
    setForm(id, after)
    const send = (answers: unknown, headers = {}, version = before.version) =>
      browser.send('POST', `${path}/submissions`, { version, answers }, { 'idempotency-key': randomUUID(), ...headers })
    return { browser, path, before, send }
  }

  test('an answer under a name that `__renamedFrom` lists is stored under the new one', async () => {
    const { send } = await changeTo(formOf({ name: text, phone: { ...text, __metadata: { __renamedFrom: ['tel'] } } }))
    for (const reply of [await send(REVIEWED), await send(REVIEWED, STRICT)])
      expect(reply.body).toMatchObject({ answers: { name: 'Azad', phone: '007' } })
  })

  test.each([
    ['removed', formOf({ name: text })],
    ['renamed', formOf({ name: text, phone: text })],
    ['retyped', formOf({ name: text, tel: { type: 'integer' } })],
    ['moved into a group', formOf({ name: text, contact: formOf({ tel: text }) })],
    [
      'put under a condition',
      formOf({ name: text }, { if: formOf({ name: { const: 'X' } }), then: formOf({ tel: text }) }),
    ],
  ])('nothing is stored when an answered question was %s', async (_how, after) => {
    const { browser, path, send } = await changeTo(after)
    const { version } = (await browser.get<FormReply>(path)).body
    for (const reply of [await send(REVIEWED), await send(REVIEWED, STRICT), await send(REVIEWED, STRICT, 'lost')]) {
      expectProblem(reply, 422, 'form_changed')
      expect(reply.body).toMatchObject({ version, errors: [{ pointer: '/tel', code: 'form_changed' }] })
    }
    expect((await browser.get('/api/submissions')).body).toEqual({ submissions: [] })
  })

  test('a change that leaves the answers as they are goes through, clean or not', async () => {
    const { send } = await changeTo(formOf({ tel: text, name: text, city: { ...text, default: 'Erbil' } }))
    for (const reply of [await send(REVIEWED, STRICT), await send({ name: ' Azad ', tel: '007', unasked: 1 })])
      expect([reply.status, reply.body]).toEqual([201, expect.objectContaining({ answers: REVIEWED })])
  })

  test('a program that still names an earlier version may answer a new question', async () => {
    const { send } = await changeTo(formOf({ name: text, tel: text, city: text }))
    expect((await send({ name: ' Azad ', city: 'Koya' })).body).toMatchObject({
      answers: { name: 'Azad', city: 'Koya' },
    })
  })

  test('a program that names no real version is judged by the current one', async () => {
    const { send } = await changeTo(formOf({ name: text }))
    expect((await send(REVIEWED, {}, 'any')).body).toEqual(expect.objectContaining({ answers: { name: 'Azad' } }))
  })

  test('an earlier version can still be read', async () => {
    const { browser, path, before } = await changeTo(formOf({ name: text }))
    const { body } = await browser.get<FormReply>(`${path}/versions/${before.version}`)
    expect(body).toMatchObject({ version: before.version, schema: BEFORE })
    // Only the server offers a compiled validator.
    if (body.validator) expect((await browser.get(`/api${body.validator}`)).body).toMatch(/^export default/)
    expectProblem(await browser.get(`${path}/versions/unknown`), 404, 'not_found')
    expectProblem(await browser.get(`/api/forms/tender/versions/${before.version}`), 403, 'not_invited')
  })
})
