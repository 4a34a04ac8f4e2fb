import { expect, test } from 'vitest'
import type { FormList } from '../api/forms.ts'
import { LIMITS } from '../../core/limits.ts'
import type { Browser } from '../../server/test-support/browser.ts'
import { expectProblem, onBoth } from './test-support/backends.ts'

const DRAFT = '/api/forms/permit/draft'
const FIRST = { 'if-none-match': '*' }

function save(browser: Browser, answers: unknown, headers: Record<string, string> = FIRST) {
  return browser.send('PUT', DRAFT, { version: 'older', answers }, headers)
}

const matching = (reply: { headers: Headers }) => ({ 'if-match': reply.headers.get('etag') ?? '' })

onBoth(({ citizen }) => {
  test('keeps answers as typed, for that citizen on any device and for nobody else', async () => {
    const answers = { name: ' ئا', age: '3x' }
    const saved = await save(await citizen('Drafter'), answers)
    const elsewhere = await citizen('Drafter')
    const read = await elsewhere.get(DRAFT)
    expect([saved.status, read.body]).toEqual([200, { version: 'older', answers }])
    expect(read.headers.get('etag')).toMatch(/^".+"$/)
    expect(matching(read)).toEqual(matching(saved))
    const { forms } = (await elsewhere.get<FormList>('/api/forms')).body
    expect(forms.filter(({ hasDraft }) => hasDraft).map(({ id }) => id)).toEqual(['permit'])
    expectProblem(await (await citizen()).get(DRAFT), 404, 'no_draft')
  })

  test('a missing draft is 204 to a caller who prefers that', async () => {
    expect((await (await citizen()).get(DRAFT, { prefer: 'missing=no-content' })).status).toBe(204)
  })

  test('is never overwritten by a save that has not seen it', async () => {
    const browser = await citizen()
    const first = await save(browser, { name: 'one' })
    expect((await save(browser, { name: 'two' }, matching(first))).status).toBe(200)
    expectProblem(await save(browser, { name: 'late' }, matching(first)), 412, 'stale_draft')
    expectProblem(await save(browser, { name: 'late' }), 412, 'stale_draft')
    expectProblem(await save(browser, { name: 'late' }, {}), 428, 'precondition_required')
    expectProblem(await browser.send('DELETE', DRAFT, undefined, matching(first)), 412, 'stale_draft')
    expect((await browser.get(DRAFT)).body).toMatchObject({ answers: { name: 'two' } })
  })

  test.each([
    'W/"TAG"',
    '"TAG-gzip"',
    'W/"TAG-br"',
    '"TAG-zstd"',
    '"TAG--gzip"',
    '"TAG"-gzip',
    '"other", "TAG-gzip"',
    '*',
  ])('is saved and discarded with If-Match: %s', async (pattern) => {
    const browser = await citizen()
    const altered = (reply: { headers: Headers }) => ({
      'if-match': pattern.replace('TAG', matching(reply)['if-match'].slice(1, -1)),
    })
    const saved = await save(browser, {}, altered(await save(browser, {})))
    expect(saved.status).toBe(200)
    expect((await browser.send('DELETE', DRAFT, undefined, altered(saved))).status).toBe(204)
    expectProblem(await save(browser, {}, altered(saved)), 412, 'stale_draft')
  })

  test('can be discarded, twice', async () => {
    const browser = await citizen()
    await save(browser, { name: 'Azad' })
    expect((await browser.send('DELETE', DRAFT)).status).toBe(204)
    expect((await browser.send('DELETE', DRAFT)).status).toBe(204)
    expectProblem(await browser.get(DRAFT), 404, 'no_draft')
  })

  test('goes with a submission, and a late save does not bring it back', async () => {
    const browser = await citizen()
    const saved = await save(browser, { name: 'Azad' })
    await browser.submit('permit', { name: 'Azad' })
    expectProblem(await save(browser, { name: 'Azad' }, matching(saved)), 412, 'stale_draft')
    expectProblem(await browser.get(DRAFT), 404, 'no_draft')
  })

  test.each([
    ['bytes', { name: 'x'.repeat(LIMITS.answerBytes + 1) }],
    ['rows', { visitors: Array.from({ length: LIMITS.rows + 1 }, () => 'x') }],
  ])('is refused past the limit on %s', async (_limit, answers) => {
    expectProblem(await save(await citizen(), answers), 413, 'too_large')
  })
})
