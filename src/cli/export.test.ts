import { parse } from 'csv-parse/sync'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { readWorkbook } from '../server/export/test-support/read-workbook.ts'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { daxwaz } from '../server/test-support/daxwaz-process.ts'
import { png, PNG_BYTES, serveCitizen } from '../server/test-support/office.ts'
import { UsageError } from './command-line.ts'
import { run } from './export.ts'

async function setUp() {
  const { server, citizen } = await serveCitizen()
  const out = tempFolder()
  async function exported(...args: string[]) {
    const exitCode = await run([...args, '--data', server.dataDir, '--output', join(out, 'export')])
    return { exitCode, text: readFileSync(join(out, 'export'), 'utf8') }
  }
  return { server, citizen, out, exported }
}

describe('daxwaz export', () => {
  it('writes CSV for Excel from a second process, while the server takes more', async () => {
    const { server, citizen } = await setUp()
    const answers = { name: 'شیلان, "ڕێ"\nدوو', nationalId: '0012', children: [{ name: '=HYPERLINK("x")' }] }
    const { reference } = (await citizen.submit('permit', answers)).body
    const exporting = daxwaz(['export', 'permit', '--data', server.dataDir])
    for (let count = 0; count < 20; count++)
      expect((await citizen.submit('permit', { name: 'later' })).status).toBe(201)

    const { stdout, exitCode } = await exporting
    expect([exitCode, stdout.split('\r\n')[0]]).toEqual([
      0,
      '\ufeffreference,submittedAt,user,version,id,name,age,nationalId,photo,paper,children.1.name,status,revision',
    ])
    expect(parse(stdout, { bom: true, columns: true })[0]).toMatchObject({
      reference,
      user: 'Shilan',
      name: answers.name,
      nationalId: "'0012",
      'children.1.name': `'=HYPERLINK("x")`,
    })
  })

  it('writes every submission as a line of exact JSON, across pages', async () => {
    const { citizen, exported } = await setUp()
    const names = Array.from({ length: 101 }, (_, index) => `=0${index}`)
    for (const name of names) await citizen.submit('permit', { name })
    const lines = (await exported('permit', '--format', 'jsonl')).text.trimEnd().split('\n')
    expect(lines.map((line) => JSON.parse(line).answers.name)).toEqual(names)
    expect(parse((await exported('permit', '--delimiter', ';')).text, { bom: true, delimiter: ';' })).toHaveLength(102)
  })

  it('saves the files under their reference, and says which it could not', async () => {
    const { server, citizen, out, exported } = await setUp()
    const photo = await citizen.upload('permit', '/photo', png('../وێنە.png'))
    const paper = await citizen.upload('permit', '/paper', png('وێنە.png'))
    const { reference } = (await citizen.submit('permit', { name: 'a', photo, paper })).body
    const { text } = await exported('permit', '--files', out)
    const paths = [`${reference}/1-وێنە.png`, `${reference}/2-وێنە.png`]
    expect(text).toContain(paths.join())
    for (const path of paths) expect(readFileSync(join(out, path))).toEqual(PNG_BYTES)

    rmSync(join(server.dataDir, String((await server.services.store.uploads.find(photo))?.file_key)))
    const complaints = vi.spyOn(console, 'error').mockImplementation(() => undefined)
    expect(await exported('permit', '--files', out)).toEqual({
      exitCode: 1,
      text: expect.stringContaining(`${photo},${paths[1]}`),
    })
    expect(complaints).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`${paths[0]} was not saved`))
  })

  it('writes xlsx to a file so named, with the paths of saved files', async () => {
    const { server, citizen, out } = await setUp()
    const photo = await citizen.upload('permit', '/photo', png())
    const { reference } = (await citizen.submit('permit', { name: 'a', photo })).body
    const file = join(out, 'permit.xlsx')
    expect(await run(['permit', '--data', server.dataDir, '-o', file, '--files', out, '--language', 'en'])).toBe(0)
    expect(readWorkbook(readFileSync(file)).Submissions?.records).toMatchObject([
      { Reference: reference, Photo: `${reference}/1-photo.png`, 'Photo (code)': photo },
    ])
    expect(readFileSync(join(out, reference, '1-photo.png'))).toEqual(PNG_BYTES)
  })

  it.runIf(existsSync('/dev/full'))('says so when the disk is full', async () => {
    const { server } = await setUp()
    await expect(run(['permit', '--data', server.dataDir, '--format', 'xlsx', '-o', '/dev/full'])).rejects.toThrow(
      /^The export is incomplete: .*no space/,
    )
  })

  it('tells a form with no submissions from a mistyped form or folder', async () => {
    const { out, exported } = await setUp()
    expect((await exported('licence')).text).toMatch(/^\ufeffreference,.*,children,status,revision\r\n$/)
    await expect(exported('permt')).rejects.toThrow('There is no form "permt". Known: invited, licence, permit.')
    await expect(run(['permit', '--data', out])).rejects.toThrow('There is no database in')
    for (const flags of ['--format xls', '--format xlsx --language de', '--language en', '--decimal x'])
      await expect(run(['permit', ...flags.split(' ')])).rejects.toThrow(UsageError)
  })
})
