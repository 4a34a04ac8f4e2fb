import { printParseErrorCode, visit } from 'jsonc-parser'
import { defineEntry, duplicateKey, MAX_DEPTH, tooDeep, type Parsed, type Span } from './parsed.ts'
import type { PlaceFinder } from './places.ts'
import { SourceError } from './source-error.ts'
import { adviseOn } from './syntax-advice.ts'

const STRING_COMMENT_OR_ODD_SPACE =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|([\u00a0\u061c\u2000-\u200f\u2028-\u202f\u2060-\u2069\u3000\ufeff])/g

/** Web pages and right-to-left editors leave no-break spaces and direction marks between values. Offsets do not move. */
export function withPlainSpaces(text: string): string {
  return text.replace(STRING_COMMENT_OR_ODD_SPACE, (match, oddSpace?: string) => (oddSpace ? ' ' : match))
}

export function parseJson(written: string, placeAt: PlaceFinder): Parsed {
  const text = withPlainSpaces(written)
  const open: { container: object; entries: Map<string, Span> }[] = []
  let result: Parsed | undefined
  let name = { key: '', offset: 0, length: 0 }
  let previous: [number, number] = [0, 0]
  const pass = (offset: number, length: number) => void (previous = [offset, length])

  function add(value: unknown, offset: number, length: number, entries?: Map<string, Span>) {
    pass(offset, length)
    const parent = open.at(-1)
    if (!parent) result = { value, root: { offset, length, entries } }
    else if (Array.isArray(parent.container)) {
      parent.entries.set(String(parent.container.push(value) - 1), { offset, length, entries })
    } else {
      defineEntry(parent.container, name.key, value)
      const end = entries ? name.offset + name.length : offset + length
      parent.entries.set(name.key, { offset: name.offset, length: end - name.offset, entries })
    }
  }

  function begin(container: object, offset: number) {
    if (open.length >= MAX_DEPTH) throw tooDeep(placeAt(offset))
    const entries = new Map<string, Span>()
    add(container, offset, 1, entries)
    open.push({ container, entries })
  }

  function end(offset: number, length: number) {
    if (length === 0) return
    pass(offset, length)
    open.pop()
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onSeparator: (_character, offset, length) => pass(offset, length),
      onObjectProperty(key, offset, length) {
        const first = open.at(-1)?.entries.get(key)
        if (first) throw duplicateKey(key, placeAt(first.offset), placeAt(offset, length))
        name = { key, offset, length }
        pass(offset, length)
      },
      onLiteralValue(value: unknown, offset, length) {
        if (value === Infinity || value === -Infinity) {
          throw new SourceError('syntax', 'This number is too large to hold.', placeAt(offset, length))
        }
        add(value, offset, length)
      },
      onError(error, offset, length) {
        const advice = adviseOn(printParseErrorCode(error), text, [offset, length], previous)
        throw new SourceError(advice.code, advice.message, placeAt(advice.offset, advice.length))
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  )
  if (!result) throw new SourceError('empty', 'The file is empty: there is no JSON in it.', placeAt(0, 0))
  return result
}
