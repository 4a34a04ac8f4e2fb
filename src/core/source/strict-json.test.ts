import { describe, expect, it } from 'vitest'
import { parseJson } from './parse-json.ts'
import { MAX_DEPTH } from './parsed.ts'
import { placesIn } from './places.ts'
import { readStrictJson } from './strict-json.ts'

const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels)
const parseFully = (text: string) => parseJson(text, placesIn(text)).value

describe('plain JSON', () => {
  it.each([
    String.raw`{"a:": "b\":", "c\\": [{"a:": -0}, null, 1e308], "d": "\u0022:"}`,
    '{"__proto__": {"a": 1}, "text": "a\u2028b\u00a0c"}',
    nested(MAX_DEPTH),
  ])('has the value that the full parser gives: %s', (text) => {
    expect(readStrictJson(text)).toStrictEqual(parseFully(text))
  })

  it.each([
    '{"a": 1, "a": 2}',
    String.raw`[{"b": {"a": {"c": 1}, "\u0061": 2}}]`,
    '{"a": [-1e999]}',
    nested(MAX_DEPTH + 1),
    '',
  ])('is left to the full parser to refuse: %s', (text) => {
    expect(readStrictJson(text)).toBeUndefined()
    expect(() => parseFully(text)).toThrow()
  })
})
