import { expect, test } from 'vitest'
import { expectProblem, onBoth } from './test-support/backends.ts'

const inEach = (text) => ({ ckb: text, ar: text, en: text })
const formWith = (more = {}) => ({
  type: 'object',
  properties: { name: { type: 'string' } },
  __metadata: {
    __labels: inEach('Grant'),
    __guidance: { text: inEach('![Card](./images/card.svg) ![Gone](images/gone.png)') },
    __pages: { start: inEach('![Office](images/office.svg)') },
    ...more,
  },
})

onBoth(({ stranger, citizen, setForm }) => {
  test('a citizen gets the images that a form shows, unable to run, and no other file', async () => {
    setForm('shown', formWith())
    const browser = await citizen()
    const { body, headers } = await browser.get('/api/forms/shown/images/images/card.svg')
    expect([body, headers.get('content-type')]).toEqual([expect.stringContaining('card'), 'image/svg+xml'])
    expect(headers.get('content-security-policy')).toContain('sandbox')
    for (const path of ['images/unused.svg', 'images/gone.png', 'permit.json', 'images%2F..%2Fpermit.json'])
      expectProblem(await browser.get(`/api/forms/shown/images/${path}`), 404, 'not_found')
  })

  test('a stranger gets only those of a public start page', async () => {
    setForm('public', formWith())
    setForm('secret', formWith({ __access: 'invited' }))
    const visitor = stranger()
    expect((await visitor.get('/start-pages/public/images/images/office.svg')).body).toContain('office')
    expectProblem(await visitor.get('/start-pages/public/images/images/card.svg'), 404, 'not_found')
    expectProblem(await visitor.get('/start-pages/secret/images/images/office.svg'), 404, 'not_found')
    expectProblem(await visitor.get('/api/forms/public/images/images/card.svg'), 401, 'unauthenticated')
    expectProblem(await (await citizen()).get('/api/forms/secret/images/images/card.svg'), 403, 'not_invited')
  })
})
