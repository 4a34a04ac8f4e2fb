import { expect, test } from 'vitest'
import { expectProblem, onBoth } from './test-support/backends.ts'

const NOTE = { type: 'object', properties: { text: { type: 'string', minLength: 2 } } }

async function expectModule(citizen, path) {
  const reply = await citizen.fetch(`/api${path}`)
  expect([reply.status, reply.headers.get('content-type')]).toEqual([200, 'text/javascript; charset=utf-8'])
  expect(await reply.text()).toMatch(/^export default function/)
}

onBoth((backend) => {
  test('a form names its compiled validator, which needs a sign-in', async () => {
    const citizen = await backend.citizen()
    const { validator } = (await citizen.get('/api/forms/permit')).body
    await expectModule(citizen, validator)
    expect((await backend.stranger().get(`/api${validator}`)).status).toBe(401)
    expectProblem(await citizen.get('/api/forms/permit/validators/other.js'), 404, 'not_found')
  })

  test('a receipt has its validator after the form is withdrawn, for its sender alone', async () => {
    const citizen = await backend.citizen()
    const statusOfForm = async () => (await citizen.get('/api/forms/note')).status
    backend.setForm('note', NOTE)
    await expect.poll(statusOfForm, { timeout: 20_000 }).toBe(200)
    const { id } = (await citizen.submit('note', { text: 'Hello' })).body
    backend.removeForm('note')
    await expect.poll(statusOfForm, { timeout: 20_000 }).toBe(404)

    const { validator } = (await citizen.get(`/api/submissions/${id}`)).body
    await expectModule(citizen, validator)
    expectProblem(await (await backend.citizen()).get(`/api${validator}`), 404, 'not_found')
  })
})
