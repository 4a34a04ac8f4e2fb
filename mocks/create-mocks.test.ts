import { setupServer } from 'msw/node'
import { expect, onTestFinished, test } from 'vitest'
import { createMocks, type MockOptions } from './create-mocks.ts'
import type { Scenario } from './scenarios.ts'

// Nothing listens here: msw answers inside the process, and refuses what it has no handler for.
const ORIGIN = 'http://mocks.invalid'
const forms = { note: { type: 'object', required: ['text'], properties: { text: { type: 'string' } } } }

function intercept(options: Partial<MockOptions> = {}) {
  const mocks = createMocks({ forms, user: 'Azad', ...options })
  const server = setupServer(...mocks.handlers)
  server.listen({ onUnhandledRequest: 'error' })
  onTestFinished(() => server.close())
  return mocks
}

function submit(text: string): Promise<Response> {
  const headers = { 'X-CSRF': '1', 'Idempotency-Key': text }
  const body = JSON.stringify({ version: 'any', answers: { text } })
  return fetch(`${ORIGIN}/api/forms/note/submissions`, { method: 'POST', headers, body })
}

test("works in msw's setupServer, and shows what was submitted", async () => {
  const { submissions } = intercept({ now: () => new Date('2030-01-02T03:04:05Z') })
  expect((await submit(' hello ')).headers.get('Date')).toBe('Wed, 02 Jan 2030 03:04:05 GMT')
  expect(submissions).toMatchObject([
    { user: 'Azad', form: 'note', answers: { text: 'hello' }, submittedAt: '2030-01-02T03:04:05.000Z' },
  ])
})

test('a lost reply is a network error, and choosing the scenario again loses another', async () => {
  const mocks = intercept({ scenario: 'submission-reply-lost' })
  await expect(submit('one')).rejects.toThrow()
  expect((await submit('one')).status).toBe(201)
  mocks.setScenario('submission-reply-lost')
  await expect(submit('two')).rejects.toThrow()
  expect(mocks.submissions).toHaveLength(2)
})

test('the signed-out scenario outranks the given user', async () => {
  intercept({ scenario: 'signed-out' })
  expect((await fetch(`${ORIGIN}/auth/userinfo`)).status).toBe(401)
})

test('a replaced form has a new version and judges by it', async () => {
  const mocks = intercept()
  const before = await (await fetch(`${ORIGIN}/api/forms/note`)).json()
  mocks.setForm('note', { ...forms.note, properties: { text: { type: 'string', maxLength: 2 } } })
  const refusal = await (await submit('hello')).json()
  expect(refusal.errors).toMatchObject([{ pointer: '/text', code: 'maxLength' }])
  expect(refusal.version).not.toBe(before.version)
})

test('a misspelt scenario is refused with the names to choose from', async () => {
  expect(() => createMocks({ forms, scenario: 'slow' as Scenario })).toThrow(/"slow".*slow-network/)
  intercept()
  const reply = await fetch(`${ORIGIN}/?scenario=slow`)
  expect([reply.status, await reply.text()]).toEqual([400, expect.stringContaining('slow-network')])
})
