import { execFile, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { describe, expect, it } from 'vitest'
import { tempFolder } from '../test-support/cleanup.ts'
import { csv } from './csv.ts'
import { readWorkbook } from './test-support/read-workbook.ts'
import { group, list, RISKY_TEXTS, sourceOf, workbookOf } from './test-support/sources.ts'

const NUMBERS = [1.125, -1234.5, 0.001, 1e-7, 123456789012345]
const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0

/** Opens a file in Calc with its locale set, and reads what Calc then saves. */
async function opened(name: string, content: Buffer, locale: string, ...flags: string[]) {
  const dir = tempFolder()
  mkdirSync(join(dir, 'user'))
  writeFileSync(join(dir, name), content)
  writeFileSync(
    join(dir, 'user/registrymodifications.xcu'),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">
     <prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>${locale}</value></prop></item></oor:items>`,
  )
  const args = [`-env:UserInstallation=${pathToFileURL(dir).href}`, '--headless', ...flags, '--convert-to', 'xlsx']
  await promisify(execFile)('soffice', [...args, '--outdir', 'saved', name], { cwd: dir })
  return readWorkbook(readFileSync(join(dir, 'saved/export.xlsx')))
}

describe.runIf(hasLibreOffice).each([
  { locale: 'en-US', dialect: { delimiter: ',', decimal: '.' }, control: 1.125 },
  { locale: 'de-DE', dialect: { delimiter: ';', decimal: ',' }, control: 1125 },
] as const)('LibreOffice Calc in $locale', { timeout: 120_000 }, ({ locale, dialect, control }) => {
  it('reads from the xlsx file what was written', async () => {
    const moment = (format: string) => ({ type: 'string', format })
    const schema = group({ a: {}, born: moment('date'), at: moment('time'), rows: list(group({ ok: {} })) })
    const values = [...RISKY_TEXTS, ...NUMBERS, 9007199254740991, ' a\nb', 'a\x01\x0bb', 'x'.repeat(40_000)]
    const others = { born: '1900-03-01', at: '18:00:00', rows: [{ ok: true }, { ok: false }] }
    const written = await workbookOf(sourceOf([schema, others, ...values.map((a) => ({ a }))]), 'ckb')
    expect(await opened('export.xlsx', written, locale)).toEqual(readWorkbook(written))
  })

  it('reads the same texts and numbers from the CSV, with every kind of detection on', async () => {
    const source = sourceOf([group({ a: {} }), ...[...RISKY_TEXTS, ...NUMBERS].map((a) => ({ a }))])
    // This unguarded row shows that the locale is in force.
    const last = `${dialect.delimiter.repeat(5)}1.125\r\n`
    const written = Buffer.concat([await buffer(csv(source, dialect)), Buffer.from(last)])
    const filter = `--infilter=CSV:${dialect.delimiter.charCodeAt(0)},34,76,1,,0,false,true`
    const { export: sheet } = await opened('export.csv', written, locale, filter)
    const values = sheet?.records.map(({ a }) => (typeof a === 'string' ? a.replace(/^'/, '') : a))
    expect(values).toEqual([...RISKY_TEXTS, ...NUMBERS, control])
  })
})
