import { expect, test } from 'vitest'
import type { SubmissionList } from '../api/submissions.ts'
import type { Browser } from '../../server/test-support/browser.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const DRAFT = '/api/forms/permit/draft'
const answers = { name: 'Azad' }

const put = (browser: Browser, typed: unknown, tag?: string) =>
  browser.send('PUT', DRAFT, { version: 'v', answers: typed }, tag ? { 'if-match': tag } : {})
const save = async (...given: Parameters<typeof put>) => (await put(...given)).headers.get('etag') ?? ''
const send = (browser: Browser, tag: string, sent: unknown = answers, key?: string) =>
  browser.submit('permit', sent, key, { 'draft-etag': tag })
const countSent = async (browser: Browser) =>
  (await browser.get<SubmissionList>('/api/submissions')).body.submissions.length

onBoth(({ citizen }) => {
  test('a submission does not delete a draft that its sender has not seen', async () => {
    const browser = await citizen()
    const older = await save(browser, answers)
    const newer = await save(browser, { ...answers, age: '3' }, older)
    for (const tag of [older, 'none']) {
      const refused = await send(browser, tag)
      expectProblem(refused, 412, 'stale_draft')
      expect(refused.body.submission).toBeUndefined()
    }
    expect((await browser.get(DRAFT)).body).toMatchObject({ answers: { age: '3' } })
    expect((await send(browser, `W/${newer.replace(/"$/, '-gzip"')}`)).status).toBe(201)
  })

  test('any tag of a draft that was sent leads to its receipt, also once another draft is begun', async () => {
    const browser = await citizen()
    const older = await save(browser, {})
    const newer = await save(browser, answers, older)
    const { body: receipt } = await send(browser, newer, answers, 'key')
    for (const isBegunAgain of [false, true]) {
      if (isBegunAgain) await save(browser, { name: 'Second' })
      for (const tag of [older, newer]) {
        const replies = [
          await send(browser, tag),
          await send(browser, tag, { age: 'wrong' }),
          await put(browser, answers, tag),
          await browser.get(DRAFT, { 'draft-etag': tag }),
        ]
        for (const { body } of replies)
          expect(body).toMatchObject({ status: 412, code: 'stale_draft', submission: receipt.id })
      }
    }
    expect((await send(browser, newer, answers, 'key')).body).toEqual(receipt)
    expect((await send(browser, newer, { name: 'Aram' }, 'key')).body.submission).toBe(receipt.id)
    expect(await countSent(browser)).toBe(1)
    expect((await put(await citizen(), answers, newer)).body.submission).toBeUndefined()
  })

  test('one draft sent from ten devices at once makes one submission', async () => {
    const browser = await citizen()
    const tag = await save(browser, answers)
    const replies = await Promise.all(Array.from({ length: 10 }, () => send(browser, tag)))
    expect(replies.map(({ status }) => status).sort()).toEqual([201, ...Array(9).fill(412)])
    expect(new Set(replies.map(({ body }) => body.id ?? body.submission)).size).toBe(1)
  })

  test('a second application, a discarded draft and a caller with no tag all go through', async () => {
    const browser = await citizen()
    await send(browser, await save(browser, answers))
    await send(browser, await save(browser, answers))
    await send(browser, 'none')
    const discarded = await save(browser, answers)
    await browser.send('DELETE', DRAFT)
    await send(browser, discarded)
    await save(browser, answers)
    await browser.submit('permit', answers)
    expect(await countSent(browser)).toBe(5)
  })
})
