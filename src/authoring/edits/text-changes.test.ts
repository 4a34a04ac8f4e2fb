import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { childPointer, parentPointer, readSource } from '../../core/tooling.ts'
import { edited } from '../test-support/applied.ts'
import { editedValue, insert, move, remove, rename, set } from './edit.ts'

const DOCUMENT = {
  type: 'object',
  required: ['a', 'b'],
  properties: { a: { title: 'ناو # 1\n// 2' }, b: {}, c: { enum: [] } },
  allOf: [{ if: { const: 1 }, then: { x: 2 } }, { y: true }],
}
const tall = JSON.stringify(DOCUMENT, null, 2)
const yaml = stringify({ ...DOCUMENT, properties: { ...DOCUMENT.properties, a: { title: 'ناو' } } })

const LAYOUTS = {
  'JSON on one line': JSON.stringify(DOCUMENT),
  'JSON with tabs': JSON.stringify(DOCUMENT, null, '\t'),
  'JSON with comments everywhere': tall.replace(/\n( *)/g, ' // beside, it\n$1/* above, it */\n$1'),
  'JSON with trailing commas': tall.replace(/([^[{,])\n/g, '$1,\n'),
  'JSON with no-break spaces': tall.replace(/\n {2}/g, '\n\u00a0\u00a0'),
  YAML: stringify(DOCUMENT),
  'YAML with dashes at the margin': stringify(DOCUMENT, { indentSeq: false, indent: 4 }),
  'YAML with comments everywhere': yaml.replace(/\n(?=.)( *)/g, ' # beside\n$1# above\n$1'),
  'YAML with direction marks': yaml.replace(/\n(?=.)/g, '\n\u200f'),
}

function* editsWithin(value, pointer = '') {
  if (pointer) yield* [remove(pointer), set(pointer, 'x: y'), set(pointer, { type: 'a', list: [{ b: 1 }] })]
  if (typeof value !== 'object') return
  const isList = Array.isArray(value)
  const keys = isList ? [...value.keys()] : Object.keys(value)
  for (const before of [keys[0], undefined]) {
    yield isList ? insert(pointer, { type: 'a' }, before) : set(`${pointer}/new`, { type: 'a' }, before)
  }
  for (const key of keys) {
    const inner = childPointer(pointer, key)
    if (keys.length > 1) yield move(inner, pointer, key === keys[0] ? undefined : keys[0])
    if (!isList) yield rename(inner, 'ناو')
    if (parentPointer(inner) === '/properties') yield move(inner, '/allOf/0/then/properties')
    yield* editsWithin(value[key], inner)
  }
}

test.each(Object.entries(LAYOUTS))('every edit at every place means the same in %s as on its value', (_name, text) => {
  const { value } = readSource(text)
  for (const edit of editsWithin(value)) {
    const after = edited(text, edit)
    const read = () => JSON.stringify(readSource(after).value)
    const about = `${JSON.stringify(edit)}\n${after}`
    expect(read, about).not.toThrow()
    expect(read(), about).toBe(JSON.stringify(editedValue(value, [edit])))
    if (edit.kind === 'move')
      expect(after.match(/above|beside/g)?.length, about).toBe(text.match(/above|beside/g)?.length)
  }
})
