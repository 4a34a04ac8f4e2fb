import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { analyse } from './analysis.ts'

it('keeps the last form that could be shown while the JSON or a reference is broken', () => {
  const good = analyse('{ "type": "object" }')
  const broken = analyse('{ "$ref": "#/gone" }', analyse('{ "type": ', good))
  expect([good.isPreviewStale, broken.isPreviewStale]).toEqual([false, true])
  expect(broken.preview).toBe(good.preview)
})

it.each([
  ['{ "__metadata": { "__acess": "invited" } }', '{ "__metadata": { "__access": "invited" } }'],
  ['{ "_metadata": { "__access": "invited" } }', '{ "__metadata": { "__access": "invited" } }'],
  ['{ "type" : "objcet" }', '{ "type" : "object" }'],
  ['{ "required": ["nmae"], "properties": { "name": {} } }', '{ "required": ["name"], "properties": { "name": {} } }'],
])('offers to mend %s', (text, mended) => {
  const { from = 0, to, insert } = analyse(text).findings.find(({ fix }) => fix)?.fix?.change ?? {}
  expect(text.slice(0, from) + insert + text.slice(to)).toBe(mended)
})

it('finds nothing wrong with the form that the studio opens with', () => {
  expect(analyse(readFileSync(new URL('starter.json', import.meta.url), 'utf8')).findings).toEqual([])
})
