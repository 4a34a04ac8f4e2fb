import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readSource, SourceError } from './read-source.ts'

const VALUE = { title: 'ناوی سیانی “ڕەسەن”', list: [1, -2.5, true, null], url: 'a//b\u00a0c' }
const CLEAN = JSON.stringify(VALUE, null, 2)
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

function refusal(source: Uint8Array | string): SourceError {
  try {
    readSource(source)
  } catch (error) {
    if (error instanceof SourceError) return error
    throw error
  }
  throw new Error('The source was read')
}

describe('a file as people save it', () => {
  it.each<[string, Uint8Array | string]>([
    ['UTF-8', Buffer.from(CLEAN)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['text with a mark', `\ufeff${CLEAN}`],
    ['UTF-16LE with a mark', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16LE without one', utf16(CLEAN)],
    ['UTF-16BE with a mark', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16BE without one', utf16(CLEAN).swap16()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['comments', `// ناو "\n${CLEAN.replace('[', '[ /* two\nlines */')}`],
    ['trailing commas', CLEAN.replace('null', 'null,').replace(/\n}$/, ',\n}')],
    ['no-break spaces and direction marks between values', CLEAN.replaceAll('\n  ', '\u200f\n\u00a0\u00a0')],
  ])('reads the same in %s', (_name, source) => {
    expect(readSource(source).value).toEqual(VALUE)
  })

  it('keeps a key named __proto__ as data', () => {
    const { value } = readSource('{"__proto__": {"polluted": true}}')
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
    expect(JSON.stringify(value)).toBe('{"__proto__":{"polluted":true}}')
  })

  it('agrees with JSON.parse on any JSON', () => {
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
        expect(JSON.stringify(readSource(json).value)).toBe(JSON.stringify(JSON.parse(json)))
      }),
      { seed: 1 },
    )
  })
})

describe('a file that cannot be read for certain', () => {
  const windows1256 = Buffer.from('{\r\n  "a": 1,\r\n  "ar": "\xc7\xe1\xc7\xd3\xe3"\r\n}', 'latin1')

  it.each<[string, Uint8Array | string, string, number, number, RegExp]>([
    ['a legacy code page', windows1256, 'encoding', 3, 10, /legacy code page.*UTF-8/],
    ['a cut-off letter', Buffer.from('{\n"ن').subarray(0, -1), 'encoding', 2, 2, /cut off/],
    ['UTF-32', Buffer.from('{\0\0\0}\0\0\0'), 'encoding', 1, 1, /UTF-32/],
    ['a Word document', Buffer.from('PK\x03\x04rest'), 'not_text', 1, 1, /Word/],
    ['a huge file', new Uint8Array(17 * 2 ** 20), 'too_large', 1, 1, /2 MB/],
    ['nothing', new Uint8Array(), 'empty', 1, 1, /empty/],
    ['only a comment', ' // later\n', 'empty', 1, 1, /empty/],
    ['a duplicate key', '{\n"a": 1,\n"b": {"a": 2},\n"a": 3}', 'duplicate_key', 4, 1, /"a".*line 2/],
    ['curly quotes', '{\n  “a”: 1}', 'curly_quotes', 2, 3, /straight/],
    ['a curly quote that closes a value', '{\n"a": "b”,\n"c": 1}', 'curly_quotes', 2, 8, /”/],
    ['a curly quote that closes a name', '{\n"a”: "b"}', 'curly_quotes', 2, 3, /”/],
    ['deep nesting', `\n${'['.repeat(100_000)}`, 'too_deep', 2, 66, /64 levels/],
    ['a missing comma', '{\n"a": 1\n"b": 2}', 'syntax', 2, 6, /comma is missing/],
    ['an Arabic comma', '{"a": "b"، "c": 1}', 'syntax', 1, 10, /Arabic comma/],
    ['single quotes', "{'a': 1}", 'syntax', 1, 2, /double quotes/],
    ['a lone backslash', '{"pattern": "^\\d+$"}', 'syntax', 1, 13, /doubled/],
    ['leading zeros', '{"phone": 0750}', 'syntax', 1, 11, /leading zeros/],
    ['a wrong bracket', '{"a": [1}', 'syntax', 1, 9, /Write \] first/],
    ['an early end', '{"a": {\n"b": 1}\n\n', 'syntax', 2, 7, /ends too early/],
    ['a second value', '{}\n{}', 'syntax', 2, 1, /already ended/],
    ['a number past all bounds', '[1e999]', 'syntax', 1, 2, /too large/],
  ])('names the cause and the line for %s', (_name, source, code, line, column, message) => {
    const error = refusal(source)
    expect({ code: error.code, line: error.line, column: error.column }).toEqual({ code, line, column })
    expect(error.message).toMatch(message)
  })

  it('fails in no other way, whatever the bytes', () => {
    const damaged = fc.tuple(fc.nat(CLEAN.length), fc.uint8Array({ maxLength: 6 }))
    fc.assert(
      fc.property(damaged, ([at, bytes]) => {
        expect(
          refusal(Buffer.concat([Buffer.from(CLEAN.slice(0, at % 20)), bytes, Buffer.from('\n{')])).line,
        ).toBeGreaterThan(0)
      }),
      { seed: 1, numRuns: 500 },
    )
  })
})

describe('locate', () => {
  const source = readSource('\ufeff{\r\n  "a/b": {\r\n    "list": [10, { "x": "y" }]\r\n  }\r\n}')
  const marked = (pointer: string) => {
    const { line, column, offset, length } = source.locate(pointer)
    return [line, column, source.text.slice(offset, offset + length)]
  }

  it('marks a short entry whole, and a long one by its name or bracket', () => {
    expect(marked('')).toEqual([1, 1, '{'])
    expect(marked('/a~1b')).toEqual([2, 3, '"a/b"'])
    expect(marked('/a~1b/list/0')).toEqual([3, 14, '10'])
    expect(marked('/a~1b/list/1/x')).toEqual([3, 20, '"x": "y"'])
  })

  it('falls back to the nearest entry around one that is absent', () => {
    expect(marked('/a~1b/list/7/z')).toEqual([3, 5, '"list"'])
  })
})
