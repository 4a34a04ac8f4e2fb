import { expect, it } from 'vitest'
import { run } from './check.ts'
import { UsageError } from './command-line.ts'
import { runOn } from './test-support/author-commands.ts'

const LABELS = '"__labels": { "ckb": "ناو", "ar": "الاسم", "en": "Name" }'
const FILES = {
  'good.json': `{ "type": "object", "__metadata": { ${LABELS} } }`,
  'bare.json': '{ "type": "object" }',
  'typo.json': `{\n  // a comment\n  "__metadata": {\n    ${LABELS},\n    "__acess": "invited",\n  }\n}`,
}

it('passes a sound schema, and one with only warnings', async () => {
  expect(await runOn(run, FILES, '@good.json')).toMatchObject({
    code: 0,
    out: 'Found no errors, no warnings in 1 file.',
  })
  expect(await runOn(run, FILES, '@bare.json')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/^bare.json:1:1: warning: .* \[no_labels\]\n/),
  })
})

it('gives the file, line and column of an error, however the file was saved', async () => {
  const saved = Buffer.from(`\ufeff${FILES['typo.json'].replaceAll('\n', '\r\n')}`, 'utf16le')
  for (const content of [FILES['typo.json'], saved]) {
    expect(await runOn(run, { 'typo.json': content }, '@typo.json')).toMatchObject({
      code: 1,
      out: 'typo.json:5:5: error: "__acess" is not a directive. Did you mean "__access"? [unknown_directive]\nFound 1 error, no warnings in 1 file.',
    })
  }
})

it('checks every schema in a folder, going on past one that cannot be read', async () => {
  const files = { ...FILES, 'ansi.json': Buffer.from('{\n"title": "\xc7\xe1"}', 'latin1'), 'notes.txt': 'not a form' }
  const { code, out } = await runOn(run, files, '@ --json')
  expect(code).toBe(1)
  expect(JSON.parse(out)).toEqual([
    {
      file: 'ansi.json',
      line: 2,
      column: 11,
      severity: 'error',
      pointer: '',
      code: 'encoding',
      message: expect.stringContaining('code page'),
    },
    expect.objectContaining({ file: 'bare.json', code: 'no_labels' }),
    expect.objectContaining({ file: 'typo.json', pointer: '/__metadata/__acess' }),
  ])
})

it('keeps a schema’s control characters away from the terminal', async () => {
  const { out } = await runOn(run, { 'a.json': '{ "\\u001b[2J": 1 }' }, '@a.json')
  expect(out).toContain('" [2J" is not a known keyword')
})

it.each([
  ['', 'at least one'],
  ['@gone.json', 'no such file'],
  ['@', 'no .json file'],
  ['--jsno x', '--jsno'],
])('refuses the call "%s"', async (line, words) => {
  const refusal: unknown = await runOn(run, {}, line).catch((error: unknown) => error)
  expect(refusal).toBeInstanceOf(UsageError)
  expect(String(refusal)).toContain(words)
})

it('explains itself', async () => {
  expect(await runOn(run, {}, '--help')).toMatchObject({ code: 0, out: expect.stringContaining('Usage: daxwaz check') })
})
