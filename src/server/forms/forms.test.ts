import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { FormList, FormReply } from '../../contract/api/forms.ts'
import { LIMITS } from '../../core/limits.ts'
import { PACKAGE } from '../package-info.ts'
import { signIn, type Browser } from '../test-support/browser.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { PERMIT, png, serveCitizen, writeForm } from '../test-support/office.ts'

const listed = async (citizen: Browser) => (await citizen.get<FormList>('/api/forms')).body.forms.map(({ id }) => id)
const read = async (citizen: Browser, id: string) => (await citizen.get<FormReply>(`/api/forms/${id}`)).body

describe('the folder of forms', () => {
  it('offers every example, each with a validator, and gives no validation address away', async () => {
    const { server, citizen } = await serveCitizen({}, { formsDir: PACKAGE.examplesDir })
    const ids = await listed(citizen)
    expect(ids.length).toBeGreaterThanOrEqual(3)
    for (const id of ids) {
      const form = await read(citizen, id)
      const validator = await citizen.get<string>(`/api${form.validator}`)
      expect(validator.body).toMatch(/^export default/)
      expect(JSON.stringify(form) + validator.body).not.toContain('/national-id')
    }
    expect(server.logs.join()).not.toContain('"level":"error"')
  })

  it('picks up a new, a changed and a removed file without a restart', async () => {
    const { server, citizen } = await serveCitizen()
    const before = await read(citizen, 'permit')
    writeForm(server.formsDir, 'permit', { ...PERMIT, properties: { name: { type: 'string', minLength: 3 } } })
    writeForm(server.formsDir, 'فۆرمی نوێ', PERMIT)
    rmSync(join(server.formsDir, 'licence.json'))

    const after = await read(citizen, 'permit')
    expect(after.version).not.toBe(before.version)
    expect(after.validator).not.toBe(before.validator)
    expect((await citizen.get(`/api${before.validator}`)).status).toBe(404)
    const added = await read(citizen, 'فۆرمی نوێ')
    expect([added.version, (await citizen.get(`/api${added.validator}`)).status]).toEqual([before.version, 200])
    expect([await listed(citizen), (await read(citizen, 'licence')).status]).toEqual([['permit', 'فۆرمی نوێ'], 404])
  })

  it('follows a link that is swapped, as a mounted volume is', async () => {
    const { server, citizen } = await serveCitizen()
    const elsewhere = tempFolder()
    writeForm(elsewhere, 'next', { ...PERMIT, title: 'Next' })
    symlinkSync(join(elsewhere, 'next.json'), join(server.formsDir, '.next'))
    renameSync(join(server.formsDir, '.next'), join(server.formsDir, 'permit.json'))
    expect((await read(citizen, 'permit')).schema.title).toBe('Next')
  })

  it('reports each broken file by name, once, and offers the rest, warnings or not', async () => {
    const { server, citizen } = await serveCitizen()
    writeForm(server.formsDir, 'syntax', Buffer.from('{\n  "type": object }'))
    writeForm(server.formsDir, 'directive', { properties: { a: { type: 'string', __metadata: { __enumFrom: 5 } } } })
    writeForm(server.formsDir, 'huge', { type: 'object', description: 'x'.repeat(LIMITS.schemaBytes) })
    writeForm(server.formsDir, 'unlabelled', { type: 'object', properties: { a: { type: 'string' } } })
    expect(await listed(citizen)).toEqual(['licence', 'permit', 'unlabelled'])
    for (const id of ['syntax', 'huge'])
      expect(await read(citizen, id)).toMatchObject({ status: 503, code: 'form_unavailable' })
    for (const place of ['syntax.json:2:', 'directive.json:1:', 'huge.json']) {
      expect(server.logs.filter((line) => line.includes(place))).toHaveLength(1)
    }
    writeForm(server.formsDir, 'syntax', PERMIT)
    expect(await listed(citizen)).toContain('syntax')
  })

  it('reads a file saved by Windows as the same version', async () => {
    const { server, citizen } = await serveCitizen()
    const text = `\ufeff// a comment\r\n${JSON.stringify(PERMIT, null, 2).replaceAll('\n', '\r\n')}`
    writeForm(server.formsDir, 'notepad', Buffer.from(text, 'utf16le'))
    expect((await read(citizen, 'notepad')).version).toBe((await read(citizen, 'permit')).version)
  })

  it('reads nothing outside the folder', async () => {
    const { server, citizen } = await serveCitizen()
    const outside = encodeURIComponent(`../${server.formsDir.split('/').at(-1)}/permit`)
    expect([(await read(citizen, outside)).status, (await read(citizen, 'permit%00')).status]).toEqual([404, 400])
  })

  it('compresses a form, answers 304 for the same one, and lets its validator be cached for good', async () => {
    const { server, citizen } = await serveCitizen()
    writeForm(server.formsDir, 'permit', { ...PERMIT, description: 'long '.repeat(1000) })
    const { headers, body } = await citizen.get<FormReply>('/api/forms/permit', { 'accept-encoding': 'gzip, br' })
    expect([headers.get('content-encoding'), body.id]).toEqual(['br', 'permit'])
    expect((await citizen.get('/api/forms/permit', { 'if-none-match': String(headers.get('etag')) })).status).toBe(304)
    const validator = (await citizen.get(`/api${body.validator}`)).headers
    expect(validator.get('content-type')).toContain('text/javascript')
    expect(validator.get('cache-control')).toMatch(/private.*immutable/)
  })
})

describe('a form for invited users', () => {
  it('is closed on every route until a grant, and again after it is revoked', async () => {
    const { server, citizen } = await serveCitizen()
    const { invitations } = server.services.store
    await invitations.grant('invited', 'Shilan')
    const { validator } = await read(citizen, 'invited')
    const tryEverything = async (user: Browser) => [
      await user.get('/api/forms/invited'),
      await user.get(`/api${validator}`),
      await user.send('POST', '/api/forms/invited/checks', { pointer: '/nationalId', value: '1' }),
      await user.presign('invited', '/photo', png()),
      await user.send('PUT', '/api/forms/invited/draft', { version: 'v', answers: {} }),
      await user.get('/api/forms/invited/draft'),
      await user.submit('invited', { name: 'Shilan' }),
    ]
    expect((await tryEverything(citizen)).map(({ status }) => status)).toEqual([200, 200, 200, 201, 200, 200, 201])
    expect(await listed(citizen)).toContain('invited')

    const stranger = await signIn(server.url, 'Azad')
    await invitations.revoke('invited', 'Shilan')
    for (const user of [stranger, citizen]) {
      for (const { body } of await tryEverything(user)) expect(body).toMatchObject({ status: 403, code: 'not_invited' })
      expect(await listed(user)).not.toContain('invited')
    }
  })
})
