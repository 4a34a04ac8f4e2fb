import { describe, expect, it } from 'vitest'
import { applied } from '../test-support/applied.ts'
import { removeEntry, setEntry, tidy } from './json-edits.ts'

describe('setEntry', () => {
  it.each([
    ['replaces a value', '{ "a": [{ "en": "x" }] }', 'a/0/en', '{ "a": [{ "en": "ن\\"" }] }'],
    ['adds to a one-line object on its line', '{ "ar": "x" }', 'en', '{ "ar": "x", "en": "ن\\"" }'],
    ['adds to a tall object on a new line', '{\n\t"ar": "x"\n}', 'en', '{\n\t"ar": "x",\n\t"en": "ن\\""\n}'],
    ['keeps a trailing comma valid', '{\n  "ar": "x",\n}', 'en', '{\n  "ar": "x",\n  "en": "ن\\"",\n}'],
    ['leaves a comment with its entry', '{\n  "ar": "x" // why\n}', 'en', '{\n  "ar": "x", // why\n  "en": "ن\\""\n}'],
    ['makes the objects on the way', '{}', 'm/l/en', '{ "m": { "l": { "en": "ن\\"" } } }'],
    ['puts an object in place of plain text', '{ "l": "x" }', 'l/en', '{ "l": { "en": "ن\\"" } }'],
  ])('%s', (_name, text, path, expected) => {
    expect(applied(text, setEntry(text, path.split('/'), 'ن"'))).toBe(expected)
  })
})

describe('removeEntry', () => {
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
    expect(applied(text, removeEntry(text, path.split('/'), 1))).toBe(expected)
  })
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
