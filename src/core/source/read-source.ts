import { printParseErrorCode, visit } from 'jsonc-parser'
import { LIMITS } from '../limits.ts'
import { pointerKeys } from '../pointer.ts'
import { decodeSource } from './decode.ts'
import { placesIn, type PlaceFinder } from './places.ts'
import { SourceError, type SourcePlace } from './source-error.ts'
import { adviseOn } from './syntax-advice.ts'

export { SourceError, type SourcePlace }

export interface Source {
  value: unknown
  /** As decoded: no byte-order mark, and lines end in `\n`. */
  text: string
  /** Where a JSON Pointer's entry is written, or the nearest entry around it if it is absent. */
  locate(pointer: string): SourcePlace
}

/** An entry's name with its value if that is short, else its name or its opening bracket. */
interface Span {
  offset: number
  length: number
  entries?: Map<string, Span>
}

/** One more than a schema's limit, for the `{ schema, uiSchema }` around it. The exact limit is the core's to apply. */
const MAX_DEPTH = LIMITS.levels + 1

const STRING_COMMENT_OR_ODD_SPACE =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|([\u00a0\u061c\u2000-\u200f\u2028-\u202f\u2060-\u2069\u3000\ufeff])/g

/** Reads JSON as people really save it. Whatever it cannot read for certain is a `SourceError`. */
export function readSource(source: Uint8Array | string): Source {
  const text = decodeSource(source)
  const placeAt = placesIn(text)
  const { value, root } = parse(withPlainSpaces(text), placeAt)
  return {
    value,
    text,
    locate(pointer) {
      let span = root
      for (const key of pointerKeys(pointer)) {
        const entry = span.entries?.get(key)
        if (!entry) break
        span = entry
      }
      return placeAt(span.offset, span.length)
    },
  }
}

/** Web pages and right-to-left editors leave no-break spaces and direction marks between values. Offsets do not move. */
export function withPlainSpaces(text: string): string {
  return text.replace(STRING_COMMENT_OR_ODD_SPACE, (match, oddSpace?: string) => (oddSpace ? ' ' : match))
}

function parse(text: string, placeAt: PlaceFinder): { value: unknown; root: Span } {
  const open: { container: object; entries: Map<string, Span> }[] = []
  let result: { value: unknown; root: Span } | undefined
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
      // Defined, not assigned, so that a key named __proto__ is data like any other.
      Object.defineProperty(parent.container, name.key, { value, enumerable: true, writable: true, configurable: true })
      const end = entries ? name.offset + name.length : offset + length
      parent.entries.set(name.key, { offset: name.offset, length: end - name.offset, entries })
    }
  }

  function begin(container: object, offset: number) {
    if (open.length >= MAX_DEPTH) {
      const message = `This is nested more than ${LIMITS.levels} levels deep, which is the limit.`
      throw new SourceError('too_deep', message, placeAt(offset))
    }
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
        if (first) {
          const message = `${JSON.stringify(key)} is given twice in this object, first on line ${placeAt(first.offset).line}. Remove or rename one, or the other would be lost.`
          throw new SourceError('duplicate_key', message, placeAt(offset, length))
        }
        name = { key, offset, length }
        pass(offset, length)
      },
      onLiteralValue(value: unknown, offset, length) {
        if (value === Infinity || value === -Infinity) {
          throw new SourceError('syntax', 'This number is too large to hold.', placeAt(offset, length))
        }
        add(value, offset, length)
      },
      onError(fault, offset, length) {
        const advice = adviseOn(printParseErrorCode(fault), text, [offset, length], previous)
        throw new SourceError(advice.code, advice.message, placeAt(advice.offset, advice.length))
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  )
  if (!result) throw new SourceError('empty', 'The file is empty: there is no JSON in it.', placeAt(0, 0))
  return result
}
