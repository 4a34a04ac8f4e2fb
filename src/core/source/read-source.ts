import { pointerKeys } from '../pointer.ts'
import { decodeSource } from './decode.ts'
import { parseJson } from './parse-json.ts'
import { parseYaml } from './parse-yaml.ts'
import type { Parsed } from './parsed.ts'
import { placesIn } from './places.ts'
import { SourceError, type SourcePlace } from './source-error.ts'
import { readStrictJson } from './strict-json.ts'
import { looksLikeYaml, syntaxOf, type Syntax } from './syntax.ts'

export { SourceError, type SourcePlace }

export interface Source {
  value: unknown
  /** As decoded: no byte-order mark, and lines end in `\n`. */
  text: string
  syntax: Syntax
  /** Where a JSON Pointer's entry is written, or the nearest entry around it if it is absent. */
  locate(pointer: string): SourcePlace
}

export interface SourceOptions {
  /** The file's name, whose extension says JSON or YAML. Without one, the start of the text does. */
  name?: string
}

const XFORM = /xmlns(?::\w+)?=["']http:\/\/www\.w3\.org\/2002\/xforms/
const XLSFORM_SHEET = /^"?type"?[,;\t]"?name"?[,;\t]"?label/i

/** Reads JSON or YAML as people really save it. Whatever it cannot read for certain is a `SourceError`. */
export function readSource(source: Uint8Array | string, options: SourceOptions = {}): Source {
  const text = decodeSource(source)
  const placeAt = placesIn(text)
  const syntax = syntaxOf(text, options.name)
  const foreign =
    /^\s*</.test(text) && XFORM.test(text) ? 'an XForm (XML)' : XLSFORM_SHEET.test(text) && 'an XLSForm sheet'
  if (foreign) {
    const message = `This is ${foreign}, as ODK and KoboToolbox use, not a JSON Schema. Write each question as an entry of "properties".`
    throw new SourceError('foreign_format', message, placeAt(0))
  }
  if (syntax === 'json' && looksLikeYaml(text)) {
    throw new SourceError('syntax', 'This looks like YAML, not JSON. End the file’s name in .yaml.', placeAt(0))
  }
  let parsed: Parsed | undefined
  const parse = () => (parsed ??= syntax === 'yaml' ? parseYaml(text, placeAt) : parseJson(text, placeAt))
  return {
    value: (syntax === 'json' ? readStrictJson(text) : undefined) ?? parse().value,
    text,
    syntax,
    locate(pointer) {
      let span = parse().root
      for (const key of pointerKeys(pointer)) {
        const entry = span.entries?.get(key)
        if (!entry) break
        span = entry
      }
      return placeAt(span.offset, span.length)
    },
  }
}
