import { describe, expect, it } from 'vitest'
import { readSource } from '../../core/tooling.ts'
import { applied, edited } from '../test-support/applied.ts'
import { tidy } from '../../studio/editor/tidy.ts'
import { insert, move, prune, remove, rename, set } from './edit.ts'

describe('set', () => {
  it.each([
    ['replaces a value', '{ "a": [{ "en": "x" }] }', 'a/0/en', '{ "a": [{ "en": "ن\\"" }] }'],
    ['adds to a one-line object on its line', '{ "ar": "x" }', 'en', '{ "ar": "x", "en": "ن\\"" }'],
    ['adds to a tall object on a new line', '{\n\t"ar": "x"\n}', 'en', '{\n\t"ar": "x",\n\t"en": "ن\\""\n}'],
    ['keeps a trailing comma valid', '{\n  "ar": "x",\n}', 'en', '{\n  "ar": "x",\n  "en": "ن\\"",\n}'],
    ['leaves a comment with its entry', '{\n  "ar": "x" // why\n}', 'en', '{\n  "ar": "x", // why\n  "en": "ن\\""\n}'],
    ['makes the objects on the way', '{}', 'm/l/en', '{ "m": { "l": { "en": "ن\\"" } } }'],
    ['puts an object in place of plain text', '{ "l": "x" }', 'l/en', '{ "l": { "en": "ن\\"" } }'],
  ])('%s', (_name, text, path, expected) => {
    expect(edited(text, set(`/${path}`, 'ن"'))).toBe(expected)
  })
})

describe('prune', () => {
  it.each([
    ['the first', '{ "a": 1, "b": 2 }', 'a', '{ "b": 2 }'],
    ['the last', '{\n  "a": 1,\n  "b": 2\n}', 'b', '{\n  "a": 1\n}'],
    [
      'one between comments',
      '{\n  "a": 1, // one, two\n  "b": 2,\n  // three\n  "c": 3\n}',
      'b',
      '{\n  "a": 1, // one, two\n  // three\n  "c": 3\n}',
    ],
    ['one that starts the line after a comment', '{ // why\n"a": 1, "b": 2 }', 'a', '{ // why\n "b": 2 }'],
    ['the object that it leaves empty', '{ "t": 1, "l": { "en": "x" } }', 'l/en', '{ "t": 1 }'],
    ['nothing when it is absent', '{ "a": 1 }', 'a/b', '{ "a": 1 }'],
  ])('removes %s', (_name, text, path, expected) => {
    expect(edited(text, ...prune(readSource(text).value, `/${path}`, ''))).toBe(expected)
  })
})

it.each([
  ['adds to a list', '{ "r": ["a", "c"] }', insert('/r', 'b', 1), '{ "r": ["a", "b", "c"] }'],
  ['makes a list', '{ "t": 1 }', insert('/r', 'a'), '{ "t": 1, "r": ["a"] }'],
  ['takes the first of a list', '["a", "b"]', remove('/0'), '["b"]'],
  ['renames a key', '{ "a": /* why */ 1 }', rename('/a', 'b'), '{ "b": /* why */ 1 }'],
  [
    'gives a question lines of its own, in the file’s indentation',
    '{\n\t"p": {}\n}',
    set('/p/a', { type: 'string' }),
    '{\n\t"p": {\n\t\t"a": {\n\t\t\t"type": "string"\n\t\t}\n\t}\n}',
  ],
  [
    'moves an entry with its comments',
    '{\n  // one\n  "a": 1, // uno\n  // two\n  "b": 2 // dos\n}',
    move('/a', ''),
    '{\n  // two\n  "b": 2, // dos\n  // one\n  "a": 1 // uno\n}',
  ],
  [
    'indents what it moves',
    '{\n  "a": {\n    "x": 1.10\n  },\n  "g": {}\n}',
    move('/a', '/g'),
    '{\n  "g": {\n    "a": {\n      "x": 1.10\n    }\n  }\n}',
  ],
])('%s', (_name, text, edit, expected) => {
  expect(edited(text, edit)).toBe(expected)
})

describe('tidy', () => {
  const tidied = (text: string) => applied(text, tidy(text))

  it('spreads out one long line', () => {
    expect(tidied('{"a":{"b":1}}')).toBe('{\n  "a": {\n    "b": 1\n  }\n}')
  })

  it('keeps the lines and comments of anything else', () => {
    expect(tidied('{\n// why\n"a":{"b":1}\n}')).toBe('{\n  // why\n  "a": { "b": 1 }\n}')
  })
})
