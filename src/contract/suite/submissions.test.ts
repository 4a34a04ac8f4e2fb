import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import type { FormReply } from '../api/forms.ts'
import type { Submission, SubmissionList } from '../api/submissions.ts'
import { compileForm } from '../../core/index.ts'
import { LIMITS } from '../../core/limits.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const permit = compileForm(JSON.parse(readFileSync(new URL('forms/permit.json', import.meta.url), 'utf8')))

onBoth(({ citizen }) => {
  test('a receipt has the clean answers', async () => {
    const { status, body } = await (await citizen()).submit('permit', { name: ' ئازاد ', age: '٣٥', unknown: 1 })
    expect(status).toBe(201)
    expect(body).toEqual({
      id: expect.any(String),
      reference: expect.stringMatching(/^[A-Z\d-]{6,12}$/),
      submittedAt: new Date(body.submittedAt).toISOString(),
      answers: { name: 'ئازاد', age: 35 },
    })
  })

  test.each([
    ['ckb', 'ckb'],
    ['kmr', 'nkb'],
    ['ar-IQ, en;q=0.5', 'ar'],
    ['fr', 'en'],
  ] as const)(
    "errors for Accept-Language: %s are the core's in %s, with the current version",
    async (tag, language) => {
      const browser = await citizen()
      const reply = await browser.submit('permit', { age: '3x' }, 'key', { 'accept-language': tag })
      expectProblem(reply, 422, 'invalid_answers')
      expect(reply.body.errors).toEqual(permit.validate({ age: '3x' }, { language }).errors)
      expect(reply.body.errors).toHaveLength(2)
      expect(reply.body.version).toBe((await browser.get<FormReply>('/api/forms/permit')).body.version)
    },
  )

  test('remote checks run again', async () => {
    const { body } = await (await citizen()).submit('permit', { name: 'Azad', nationalId: '000000000000' })
    const message = expect.stringContaining('not in the national register')
    expect(body.errors).toMatchObject([
      { pointer: '/nationalId', code: 'validation_api', message, labels: { en: message } },
    ])
  })

  test('answers past a limit are refused', async () => {
    const browser = await citizen()
    const visitors = Array.from({ length: LIMITS.rows + 1 }, () => 'x')
    expect((await browser.submit('permit', { name: 'Azad', visitors })).body.errors).toMatchObject([{ code: 'limit' }])
    expectProblem(await browser.submit('permit', { name: 'x'.repeat(LIMITS.answerBytes + 5000) }), 413, 'too_large')
  })

  test('twenty requests with one key make one submission', async () => {
    const browser = await citizen()
    const answers = { name: 'Azad', nationalId: '199012345678' }
    const replies = await Promise.all(Array.from({ length: 20 }, () => browser.submit('permit', answers, 'key')))
    expect(new Set(replies.map(({ status, body }) => JSON.stringify([status, body]))).size).toBe(1)
    expect((await browser.get<SubmissionList>('/api/submissions')).body.submissions).toHaveLength(1)
  })

  test("a key is needed, is bound to its answers once accepted, and is each citizen's own", async () => {
    const browser = await citizen()
    const keyless = await browser.send('POST', '/api/forms/permit/submissions', { version: 'any', answers: {} })
    expectProblem(keyless, 400, 'bad_request')
    expectProblem(await browser.submit('permit', {}, 'key'), 422, 'invalid_answers')
    const { body } = await browser.submit('permit', { name: 'Azad', age: 3 }, 'key')
    expect(await browser.submit('permit', { age: 3, name: 'Azad' }, 'key')).toMatchObject({ status: 201, body })
    expectProblem(await browser.submit('permit', { name: 'Aram' }, 'key'), 422, 'idempotency_key_reused')
    expect((await (await citizen()).submit('permit', { name: 'Aram' }, 'key')).status).toBe(201)
  })

  test('citizens read their own submissions, newest first, each with its form', async () => {
    const [browser, other] = [await citizen(), await citizen()]
    const first = (await browser.submit('permit', { name: 'first' })).body
    const second = (await browser.submit('permit', { name: 'second' })).body
    expect((await browser.get<SubmissionList>('/api/submissions')).body.submissions).toEqual(
      [second, first].map(({ answers, ...receipt }) => ({
        ...receipt,
        status: 'received',
        revision: 1,
        owed: [],
        form: 'permit',
        labels: permit.labels,
      })),
    )

    const { version, schema, uiSchema } = (await browser.get<FormReply>('/api/forms/permit')).body
    const read = await browser.get<Submission>(`/api/submissions/${first.id}`)
    // Only the server offers a compiled validator.
    const { validator, ...submission } = read.body
    const state = {
      status: 'received',
      revision: 1,
      owed: [],
      verified: [],
      history: [{ status: 'received', at: first.submittedAt }],
    }
    expect(submission).toEqual({ ...first, ...state, form: 'permit', version, schema, uiSchema })

    expect((await other.get('/api/submissions')).body).toEqual({ submissions: [] })
    expectProblem(await other.get(`/api/submissions/${first.id}`), 404, 'not_found')
  })
})
