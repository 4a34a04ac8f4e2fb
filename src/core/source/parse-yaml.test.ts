import { expect, it } from 'vitest'
import { readSource, SourceError } from './read-source.ts'

const read = (text) => readSource(text, { name: 'form.yaml' })

function refusal(text, name = 'form.yaml') {
  try {
    readSource(text, { name })
  } catch (error) {
    if (error instanceof SourceError) return `${error.line} ${error.code}: ${error.message}`
    throw error
  }
  return 'read'
}

it.each([
  ['[no, yes, on, off, y, NO]', ['no', 'yes', 'on', 'off', 'y', 'NO']],
  [
    '[007, 07501234567, +9647501234567, 0x1F, 0o17, .inf, 1_000]',
    ['007', '07501234567', '+9647501234567', '0x1F', '0o17', '.inf', '1_000'],
  ],
  ['[12345678901234567890, 1e999]', ['12345678901234567890', '1e999']],
  ['[2027-03-21, 09:30, 2027-03-21T09:30:00Z]', ['2027-03-21', '09:30', '2027-03-21T09:30:00Z']],
  ['[0, -3, 0.5, .5, 1e3, true, null, !!str 7]', [0, -3, 0.5, 0.5, 1000, true, null, '7']],
  ['%YAML 1.1\n---\n[no, 2027-03-21, 1:30]', ['no', '2027-03-21', '1:30']],
  ['{ 007: a, 1.10: b, null: c, no: d }', { '007': 'a', '1.10': 'b', null: 'c', no: 'd' }],
  ['---\na:\n...\n---\n', { a: null }],
  [
    'a: &a { x: 1, y: 2 }\nb: { y: 3, <<: *a }\nc: { <<: [*a], x: 4 }',
    { a: { x: 1, y: 2 }, b: { x: 1, y: 3 }, c: { x: 4, y: 2 } },
  ],
  ['a: |\n  one\n  two', { a: 'one\ntwo\n' }],
  ['a:\n\u00a0\u00a0b:\u00a0c\n\u200f  d: e\u200cf', { a: { b: 'c', d: 'e\u200cf' } }],
])('reads %j', (text, value) => {
  expect(read(text).value).toEqual(value)
})

it('keeps a key named __proto__ as data', () => {
  expect(JSON.stringify(read('__proto__: { a: 1 }').value)).toBe('{"__proto__":{"a":1}}')
})

const BOMB = Array.from(
  { length: 12 },
  (_, n) =>
    `l${n}: &l${n} [${Array(9)
      .fill(n ? `*l${n - 1}` : 'lol')
      .join(', ')}]`,
)

it.each([
  ['a: 1\nb: 2\na: 3', /^3 duplicate_key: .*first on line 1/],
  ['1: a\n"1": b', /^2 duplicate_key/],
  ['a: 1\n---\nb: 2', /^3 syntax: A second YAML document/],
  [BOMB.join('\n'), /^\d+ too_large: With its aliases/],
  ['a: &a\n  b: *a', /^2 syntax: .*use \$ref/],
  ['a: *b', /^1 syntax: There is no anchor/],
  ['a: !include b.yaml', /^1 syntax: The tag !include/],
  ['a: !!binary aGk=', /^1 syntax: The tag !!binary/],
  ['a:\n  $ref: #/definitions/b', /^2 syntax: .*starts a comment/],
  ['a:\n\tb: 1', /^2 syntax: .*tab/],
  ['title: Note: this', /^1 syntax: .*in quotes/],
  ['pattern: "^\\d+$"', /^1 syntax: .*single quotes/],
  ['[a]: 1', /^1 syntax: A name must be/],
  ['```yaml\na: 1\n```', /^1 syntax: Remove the ```/],
  ['# nothing', /^1 empty/],
  ['['.repeat(70) + ']'.repeat(70), /^1 too_deep/],
  ['['.repeat(20_000) + ']'.repeat(20_000), /^1 too_deep/],
])('refuses case %#', (text, expected) => {
  expect(refusal(text)).toMatch(expected)
})

it('finds an entry, however the file was saved', () => {
  const text = '# A form\nproperties:\n\u200f  name:\n    enum:\n      - a\n      - b\n'
  for (const saved of [text, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')]) {
    expect(read(saved).locate('/properties/name/enum/1')).toMatchObject({ line: 6, column: 9, length: 1 })
  }
})

it('goes by the name, and without one by the text', () => {
  expect(readSource('# A form\ntype: object').value).toEqual({ type: 'object' })
  expect(readSource('// type: object\n{}').syntax).toBe('json')
  expect(refusal('type: object', 'form.json')).toContain('End the file’s name in .yaml')
})

it.each([
  ['<?xml version="1.0"?>\n<h:html xmlns="http://www.w3.org/2002/xforms"/>', 'XForm'],
  ['type,name,label\ntext,a,A', 'XLSForm'],
  [Buffer.from('PK\x03\x04 xl/workbook.xml'), 'XLSForm'],
])('names the format of case %#', (content, name) => {
  expect(refusal(content, 'form.json')).toContain(name)
})
