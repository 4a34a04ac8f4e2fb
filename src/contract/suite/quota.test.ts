import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { MAX_REMOTE_ANSWERS } from '../quota.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const named = (bytes: number) => ({ name: 'x'.repeat(bytes) })

onBoth(
  ({ citizen, setForm }) => {
    test("the day's count holds for requests at once, and a retry still gets its receipt", async () => {
      const browser = await citizen()
      await Promise.all([1, 2, 3, 4].map(() => browser.submit('permit', named(1), 'key')))
      const replies = await Promise.all(Array.from({ length: 10 }, () => browser.submit('permit', named(1))))
      expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, ...Array(8).fill(429)])
      expect((await browser.submit('permit', named(1), 'key')).status).toBe(201)
      expect((await (await citizen()).submit('permit', named(1))).status).toBe(201)
    })

    test("past the day's bytes, the draft is kept and the reply says how long to wait", async () => {
      const browser = await citizen()
      await browser.submit('permit', named(600))
      await browser.send('PUT', '/api/forms/permit/draft', { version: 'v', answers: named(600) })
      const refused = await browser.submit('permit', named(600))
      expectProblem(refused, 429, 'quota_exceeded')
      expect(Number(refused.headers.get('retry-after'))).toBeCloseTo(86_400, -3)
      expect((await browser.get('/api/forms/permit/draft')).status).toBe(200)
      expect((await browser.submit('permit', named(100))).status).toBe(201)
    })

    test('files count too', async () => {
      const browser = await citizen()
      const file = await browser.upload('letter', '/file', new File(['x'.repeat(60)], 'a.txt', { type: 'text/plain' }))
      expect((await browser.submit('letter', { file })).status).toBe(201)
      expectProblem(await browser.submit('letter', { file }), 429, 'quota_exceeded')
    })

    test("a citizen's drafts are limited together", async () => {
      const browser = await citizen()
      const save = (form: string, bytes: number, headers = {}) =>
        browser.send('PUT', `/api/forms/${form}/draft`, { version: 'v', answers: named(bytes) }, headers)
      await save('permit', 700)
      expect((await save('permit', 800, { 'if-match': '*' })).status).toBe(200)
      expectProblem(await save('letter', 300), 413, 'quota_exceeded')
      expect((await save('letter', 100)).status).toBe(200)
    })

    test.each([{ __isUpload: true }, { __validationApi: '/national-id' }])(
      'thousands of answers with %o are refused before any is verified',
      async (__metadata) => {
        const [browser, id] = [await citizen(), randomUUID()]
        const list = { type: 'array', items: { type: 'string', __metadata } }
        setForm(id, { type: 'object', properties: { lists: { type: 'array', items: list } } })
        const lists = Array.from({ length: MAX_REMOTE_ANSWERS / 100 + 1 }, () =>
          Array.from({ length: 100 }, () => randomUUID()),
        )
        expectProblem(await browser.submit(id, { lists }), 413, 'too_large')
      },
    )
  },
  { submissions: 3, answerBytes: 1000, fileBytes: 100, draftBytes: 1000 },
)
