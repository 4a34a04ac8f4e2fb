import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { noteForms } from '../housekeeping.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { formsFolder, PERMIT, serveCitizen, writeForm } from '../test-support/office.ts'

const listed = async (citizen) => (await citizen.get('/api/forms')).body.forms.map(({ id }) => id)
const read = async (citizen, id) => (await citizen.get(`/api/forms/${id}`)).body
const referring = ($ref) => ({ type: 'object', properties: { home: { $ref } } })
const ADDRESS = { type: 'object', properties: { city: { type: 'string' } } }

describe('a form in YAML or in parts', () => {
  it('has the version of the same form in JSON, however it is saved', async () => {
    const { server, citizen } = await serveCitizen()
    const yaml = 'type: object\nproperties:\n  city:\n    type: string\n'
    writeForm(server.formsDir, 'json', ADDRESS)
    writeFileSync(join(server.formsDir, 'unix.yaml'), yaml)
    writeFileSync(join(server.formsDir, 'windows.YML'), `\ufeff${yaml.replaceAll('\n', '\r\n')}`, 'utf16le')
    const { version } = await read(citizen, 'json')
    expect([await read(citizen, 'unix'), await read(citizen, 'windows')]).toMatchObject([{ version }, { version }])
  })

  it('is offered once its part is there, and has a new version when that changes', async () => {
    const { server, citizen } = await serveCitizen()
    writeForm(server.formsDir, 'visit', referring('parts/address.json'))
    expect((await read(citizen, 'visit')).code).toBe('form_unavailable')
    mkdirSync(join(server.formsDir, 'parts'))
    writeForm(server.formsDir, 'parts/address', ADDRESS)
    const first = await read(citizen, 'visit')
    expect(first.schema.$defs).toEqual({ address: ADDRESS })
    writeForm(server.formsDir, 'parts/address', { ...ADDRESS, required: ['city'] })
    expect((await read(citizen, 'visit')).version).not.toBe(first.version)
  })

  it('offers no part as a form, unless it is one too', async () => {
    const formsDir = tempFolder()
    writeForm(formsDir, 'address', ADDRESS)
    writeForm(formsDir, 'visit', referring('address.json'))
    writeForm(formsDir, 'lender', ADDRESS)
    writeForm(formsDir, 'borrower', referring('lender.json#/properties/city'))
    writeForm(formsDir, 'rows', ADDRESS)
    writeForm(formsDir, 'broken', Buffer.from('{ "$ref": "rows.json" '))
    const { citizen } = await serveCitizen({}, { formsDir })
    expect(await listed(citizen)).toEqual(['borrower', 'lender', 'visit'])
    expect((await read(citizen, 'address')).code).toBe('not_found')

    writeForm(formsDir, 'group', referring('visit.json'))
    expect(await listed(citizen)).toEqual(['borrower', 'group', 'lender', 'visit'])
  })
})

describe('a file that is saved with an error', () => {
  it('leaves the last good version on offer, also after a restart', async () => {
    const folders = { formsDir: formsFolder(), dataDir: tempFolder() }
    const { server, citizen } = await serveCitizen({}, folders)
    const { version } = await read(citizen, 'permit')
    // The last good version is the one that was last on offer, not the last that was new.
    for (const form of [PERMIT, ADDRESS, PERMIT]) {
      writeForm(folders.formsDir, 'permit', form)
      await noteForms(server.services)
    }
    writeForm(folders.formsDir, 'permit', Buffer.from('{ "type": '))
    expect((await read(citizen, 'permit')).version).toBe(version)
    expect((await citizen.submit('permit', { name: 'Shilan' })).status).toBe(201)
    await server.stop()

    const next = await serveCitizen({}, folders)
    expect((await read(next.citizen, 'permit')).version).toBe(version)
    for (const { logs } of [server, next.server]) {
      expect(logs.filter((line) => /permit.json:1:.*last good version stays/.test(line))).toHaveLength(1)
    }
  })
})

describe('a long form that is edited', () => {
  it('is checked while other requests are answered, and then served or refused', { timeout: 60_000 }, async () => {
    const { server, citizen } = await serveCitizen()
    const long = { ...ADDRESS, description: 'x'.repeat(200_000) }
    const before = server.services.forms.find('permit')
    writeForm(server.formsDir, 'permit', long)
    expect(server.services.forms.find('permit')).toBe(before)
    const edited = await read(citizen, 'permit')
    expect(edited.schema).toEqual(long)
    expect((await citizen.submit('permit', { city: 'Duhok' })).status).toBe(201)

    writeForm(server.formsDir, 'permit', { ...long, ...referring('#/nowhere') })
    expect((await read(citizen, 'permit')).version).toBe(edited.version)
    expect(server.logs.filter((line) => /permit.json:\d+:.*last good version stays/.test(line))).toHaveLength(1)
  })
})

describe('a file that is deleted', () => {
  it('is no longer offered, and keeps its drafts and receipts', async () => {
    const { server, citizen } = await serveCitizen()
    const receipt = (await citizen.submit('permit', { name: 'Shilan' })).body
    await citizen.send('PUT', '/api/forms/permit/draft', { version: 'v', answers: { name: 'Ava' } })
    rmSync(join(server.formsDir, 'permit.json'))
    expect(await read(citizen, 'permit')).toMatchObject({ status: 404, code: 'form_withdrawn' })
    expect((await citizen.get(`/api/submissions/${receipt.id}`)).body.answers).toEqual({ name: 'Shilan' })
    expect(server.logs.filter((line) => line.includes('no longer offered'))).toHaveLength(1)

    writeForm(server.formsDir, 'permit', PERMIT)
    expect((await citizen.get('/api/forms/permit/draft')).body.answers).toEqual({ name: 'Ava' })
  })
})
