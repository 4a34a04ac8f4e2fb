import { describe, expect, it } from 'vitest'
import type { FormList } from '../../contract/api/forms.ts'
import { signIn, type Browser } from '../test-support/browser.ts'
import { serveCitizen } from '../test-support/office.ts'

const DRAFT = '/api/forms/permit/draft'

async function save(citizen: Browser, answers: unknown, replaces?: string) {
  const headers: Record<string, string> = replaces ? { 'if-match': replaces } : { 'if-none-match': '*' }
  const reply = await citizen.send('PUT', DRAFT, { version: 'v1', answers }, headers)
  return { status: reply.status, etag: reply.headers.get('etag') ?? '' }
}

describe('a draft', () => {
  it('comes back on another device exactly as typed, and to nobody else', async () => {
    const { server, citizen } = await serveCitizen()
    expect((await citizen.get(DRAFT)).body).toMatchObject({ status: 404, code: 'no_draft' })
    expect((await citizen.get(DRAFT, { prefer: 'missing=no-content' })).status).toBe(204)
    const typed = JSON.parse('{"age":"3x","name":" نیو\\u0000\\ud83d","__proto__":{"a":1},"children":[null,{}]}')
    const { etag } = await save(citizen, typed)

    const phone = await signIn(server.url, 'Shilan')
    const { body, headers } = await phone.get(DRAFT)
    expect([JSON.stringify(body), headers.get('etag')]).toEqual([
      JSON.stringify({ version: 'v1', answers: typed }),
      etag,
    ])
    const { forms } = (await phone.get<FormList>('/api/forms')).body
    expect(forms.filter((form) => form.hasDraft).map((form) => form.id)).toEqual(['permit'])

    const stranger = await signIn(server.url, 'Azad')
    expect([(await stranger.get(DRAFT)).status, (await save(stranger, {}, etag)).status]).toEqual([404, 412])
  })

  it('is never overwritten by a device that has not seen it', async () => {
    const { citizen } = await serveCitizen()
    const first = await save(citizen, { name: 'a' })
    expect((await save(citizen, { name: 'b' })).status).toBe(412)
    expect((await citizen.send('PUT', DRAFT, { version: 'v1', answers: {} })).status).toBe(428)
    const racing = await Promise.all(['c', 'd', 'e'].map((name) => save(citizen, { name }, `W/${first.etag}`)))
    expect(racing.map(({ status }) => status).sort()).toEqual([200, 412, 412])
    expect((await citizen.send('DELETE', DRAFT, undefined, { 'if-match': first.etag })).status).toBe(412)
  })

  it('goes when it is discarded or sent, and is not brought back by a late save', async () => {
    const { citizen } = await serveCitizen()
    await save(citizen, {})
    const discard = () => citizen.send('DELETE', DRAFT, undefined, { 'content-type': 'application/json' })
    expect([(await discard()).status, (await discard()).status]).toEqual([204, 204])

    const { etag } = await save(citizen, {})
    await citizen.submit('permit', {})
    expect((await citizen.get(DRAFT)).status).toBe(200)
    await citizen.submit('permit', { name: 'Shilan' })
    expect([(await save(citizen, {}, etag)).status, (await citizen.get(DRAFT)).status]).toEqual([412, 404])
  })
})
