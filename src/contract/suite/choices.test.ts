import { beforeAll, expect, test } from 'vitest'
import { expectProblem, onBoth } from './test-support/backends.ts'

const listed = (__choices) => ({ type: 'string', __metadata: { __choices } })
const STOP = {
  type: 'object',
  properties: { city: {}, district: listed({ list: 'districts', filter: { city: './city' } }) },
}
const TRIP = { properties: { country: listed({ list: 'countries' }), stops: { type: 'array', items: STOP } } }
const KOYA = { value: '02', labels: { ckb: 'کۆیە', ar: 'كويسنجق', en: 'Koya' } }

onBoth(({ citizen, setForm }) => {
  beforeAll(() => setForm('trip', TRIP))

  test('choices are filtered, searched, and given a page at a time', async () => {
    const browser = await citizen()
    const ask = (body) => browser.send('POST', '/api/forms/trip/choices', body)
    const district = { pointer: '/stops/0/district', filter: { city: 'erbil' } }
    expect((await ask(district)).body.choices.map(({ value }) => value)).toEqual(['01', '02'])
    expect((await ask({ ...district, search: 'كويه' })).body).toEqual({ choices: [KOYA], hasMore: false })
    expect((await ask({ ...district, filter: {} })).body.choices).toEqual([])
    expect((await ask({ pointer: '/country' })).body).toMatchObject({ hasMore: true, choices: { length: 100 } })
    expectProblem(await ask({ pointer: '/stops/0/city' }), 422, 'no_choices')
  })

  test('an answer is checked on sending, and its labels are kept', async () => {
    const browser = await citizen()
    const refused = await browser.submit('trip', { country: 'ZZ', stops: [{ city: 'duhok', district: '02' }] })
    expectProblem(refused, 422, 'invalid_answers')
    expect(refused.body.errors.map(({ pointer, code }) => `${pointer} ${code}`)).toEqual([
      '/country enum',
      '/stops/0/district enum',
    ])
    const { body } = await browser.submit('trip', { stops: [null, { city: 'erbil', district: '02' }] })
    expect((await browser.get(`/api/submissions/${body.id}`)).body.chosen).toEqual({ '/stops/0/district': [KOYA] })
  })
})
