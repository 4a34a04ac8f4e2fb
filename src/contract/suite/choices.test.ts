import { beforeAll, expect, test } from 'vitest'
import { expectProblem, onBoth } from './test-support/backends.ts'

const listed = (__choices) => ({ type: 'string', __metadata: { __choices } })
const STOP = {
  type: 'object',
  properties: { city: {}, district: listed({ list: 'districts', filter: { city: './city' } }) },
}
const TRIP = { properties: { country: listed({ list: 'countries' }), stops: { type: 'array', items: STOP } } }
const CHECKED = { type: 'string', __metadata: { __validationApi: '/national-id' } }
const PLACE = { anyOf: [listed({ list: 'countries' }), listed({ list: 'districts' }), CHECKED] }
const PLACES = { properties: { places: { type: 'array', items: PLACE } } }
const KOYA = { value: '02', labels: { ckb: 'کۆیە', ar: 'كويسنجق', en: 'Koya' } }

onBoth(({ citizen, setForm }) => {
  beforeAll(() => {
    setForm('trip', TRIP)
    setForm('places', PLACES)
  })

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

  test('an answer that one shape’s list lacks is taken by another shape that has it', async () => {
    const browser = await citizen()
    const places = ['IQ', '02', '199012345678']
    const { status, body } = await browser.submit('places', { places })
    expect([status, body.answers]).toEqual([201, { places }])
    const { chosen } = (await browser.get(`/api/submissions/${body.id}`)).body
    expect(chosen).toEqual({ '/places/0': [expect.objectContaining({ value: 'IQ' })], '/places/1': [KOYA] })
  })

  test('only an answer that no shape takes is refused', async () => {
    const refused = await (await citizen()).submit('places', { places: ['02', '999012345678'] })
    expectProblem(refused, 422, 'invalid_answers')
    expect(refused.body.errors.map(({ pointer }) => pointer)).toEqual(['/places/1'])
  })
})
