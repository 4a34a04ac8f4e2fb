import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { json as readJson } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { openSource } from '../export/source.ts'
import { readWorkbook } from '../export/test-support/read-workbook.ts'
import { workbookOf } from '../export/test-support/sources.ts'
import { serveCitizen, writeForm } from '../test-support/office.ts'
import { json, standIn } from '../test-support/stand-in.ts'

async function serveWith(__choices, env = {}) {
  const { server, citizen } = await serveCitizen(env)
  const __metadata = { __choices }
  const many = { type: 'array', items: { type: 'string' }, __metadata }
  writeForm(server.formsDir, 'trip', { properties: { city: {}, one: { type: 'string', __metadata }, many } })
  mkdirSync(join(server.formsDir, 'lists'))
  const writeList = (name, text) => writeFileSync(join(server.formsDir, 'lists', `${name}.csv`), text)
  const offered = (more) => citizen.send('POST', '/api/forms/trip/choices', { pointer: '/one', ...more })
  return { server, citizen, writeList, offered }
}

test('a receipt and an export keep their labels after the list has changed', async () => {
  const { server, citizen, writeList } = await serveWith({ list: 'places' })
  writeList('places', 'value,en\n01,Soran\n02,Koya')
  const { body: sent } = await citizen.submit('trip', { one: '01', many: ['02', '01'] })
  writeList('places', 'value,en\n02,Koysinjaq')

  const { body: receipt } = await citizen.get(`/api/submissions/${sent.id}`)
  expect(receipt.chosen['/one']).toEqual([{ value: '01', labels: { en: 'Soran' } }])
  const [sheet] = Object.values(readWorkbook(await workbookOf(await openSource(server.services.store, 'trip'))))
  expect(sheet.records[0]).toMatchObject({ One: 'Soran', Many: expect.stringMatching(/^Koya.+Soran$/) })
  expect(Object.values(sheet.records[0])).toContain('01')
  const { body: refusal } = await citizen.submit('trip', { one: '01' })
  expect(refusal.errors).toEqual([{ pointer: '/one', code: 'enum', message: expect.stringContaining('any more') }])
})

test('a list whose file breaks stays as it was, and the log names the row', async () => {
  const { server, writeList, offered } = await serveWith({ list: 'places' })
  expect((await offered()).status).toBe(503)
  writeList('places', 'value,en\n01,Soran')
  expect((await offered()).body.choices).toHaveLength(1)
  writeList('places', 'value,en\n01,Soran\n01,Koya')
  expect((await offered()).body.choices).toEqual([{ value: '01', labels: { en: 'Soran' } }])
  expect(server.logs.join()).toContain('Row 3 repeats')
})

test('a file takes the place of a built-in list', async () => {
  const { citizen, writeList } = await serveWith({ list: 'countries' })
  writeList('countries', 'value,en\nnone,Stateless')
  expect((await citizen.submit('trip', { one: 'none' })).status).toBe(201)
  expect((await citizen.submit('trip', { one: 'IQ' })).status).toBe(422)
})

test('a service is asked for the user, under the base address, which browsers never see', async () => {
  const calls = []
  let status = 200
  const origin = await standIn(async (request, response, { pathname }) => {
    const body = await readJson(request)
    calls.push({ pathname, body })
    json(response, { choices: [{ value: body.search === 'far' ? 'far' : 7, labels: { en: 'Van' } }] }, status)
  })
  const source = { api: '/my-vehicles', filter: { city: 'city' } }
  const { citizen, offered } = await serveWith(source, { VALIDATION__BASE_URL: `${origin}/v1` })

  const { body } = await offered({ filter: { city: 'erbil', other: 'x' } })
  expect(body).toEqual({ choices: [{ value: '7', labels: { en: 'Van' } }], hasMore: false })
  const asked = { form: 'trip', pointer: '/one', user: 'Shilan', filter: { city: 'erbil' }, search: '' }
  expect(calls).toEqual([{ pathname: '/v1/my-vehicles', body: asked }])
  expect(JSON.stringify((await citizen.get('/api/forms/trip')).body)).not.toContain('my-vehicles')

  const statusOf = async (one) => (await citizen.submit('trip', { city: 'erbil', one })).status
  expect([await statusOf('7'), await statusOf('far'), await statusOf('8')]).toEqual([201, 201, 422])
  status = 500
  expect([await statusOf('7'), (await offered({ filter: { city: 'erbil' } })).status]).toEqual([503, 503])
})
