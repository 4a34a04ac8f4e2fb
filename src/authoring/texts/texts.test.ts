import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import type { Language } from '../../core/languages.ts'
import { readSource } from '../../core/source/read-source.ts'
import { applied } from '../test-support/applied.ts'
import { gapsIn, listTexts } from './list-texts.ts'
import { writeText } from './write-text.ts'

const SCHEMA = `{
  "__metadata": { "__labels": { "en": "Visit" }, "__steps": [{ "fields": [] }] },
  "$defs": { "city": { "enum": ["erbil", "duhok"], "__metadata": { "__labels": { "ckb": "شار", "ar": "مدينة", "en": "City" } } } },
  "properties": {
    // Asked first.
    "fullName": { "type": "string", "description": "As on your card" },
    "from": { "$ref": "#/$defs/city" },
    "to": { "$ref": "#/$defs/city" },
    "day": { "format": "date", "title": "When", "__metadata": { "__timeliness": { "after_message": "Too soon" } } }
  }
}`

function written(text: string, name: string, language: Language, wording: string): string {
  const row = listTexts(readSource(text).value).find((candidate) => candidate.name === name)
  return applied(text, row ? writeText(text, row, language, wording) : [])
}

it('lists each text once, written or not, with its gaps and what is shown meanwhile', () => {
  const rows = listTexts(readSource(SCHEMA).value).map((row) => [row.kind, row.name, gapsIn(row).join(), row.fallback])
  expect(rows).toEqual([
    ['Title', 'The form', 'ckb,ar', ''],
    ['Step', 'Step 1', 'ckb,ar,en', ''],
    ['Question', 'fullName', 'ckb,ar,en', 'Full name'],
    ['Hint', 'fullName', 'ckb,ar,en', 'As on your card'],
    ['Question', 'from', '', 'From'],
    ['Choice', 'from = erbil', 'ckb,ar,en', 'erbil'],
    ['Choice', 'from = duhok', 'ckb,ar,en', 'duhok'],
    ['Question', 'day', 'ckb,ar,en', 'When'],
    ['Message', 'day: after_message', '', ''],
  ])
})

it.each(readdirSync('public/forms').filter((name) => /(?<!\.tests)\.json$/.test(name)))(
  'lists every text of the example %s, with no gap',
  (name) => {
    const text = readFileSync(`public/forms/${name}`, 'utf8')
    const rows = listTexts(JSON.parse(text))
    expect(rows.filter((row) => gapsIn(row).length > 0)).toEqual([])
    expect(rows).toHaveLength(text.match(/"ckb":/g)?.length ?? 0)
  },
)

it.each(['fullName', 'from = erbil', 'Step 1', 'The form'])(
  'leaves the schema as it was when a text of %s is typed and deleted',
  (name) => {
    const typed = written(SCHEMA, name, 'ar', 'نص')
    expect(listTexts(readSource(typed).value).find((row) => row.name === name)?.texts.ar).toBe('نص')
    expect(written(typed, name, 'ar', '')).toBe(SCHEMA)
  },
)

it('keeps a message that served every language in the others', () => {
  expect(written(SCHEMA, 'day: after_message', 'ar', 'مبكر')).toContain(
    '"after_message": { "ckb": "Too soon", "nkb": "Too soon", "ar": "مبكر", "en": "Too soon" }',
  )
})
