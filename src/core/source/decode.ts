import { LIMITS } from '../limits.ts'
import { placesIn } from './places.ts'
import { SourceError } from './source-error.ts'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

const START = { line: 1, column: 1, offset: 0, length: 0 }

/** Indentation, comments and UTF-16 can make a file several times the size of the JSON in it. */
export const MAX_FILE_BYTES = 8 * LIMITS.schemaBytes

export function tooLarge(): SourceError {
  const message = `The file is over ${MAX_FILE_BYTES / 2 ** 20} MB. A schema may be ${LIMITS.schemaBytes / 2 ** 20} MB, and answers ${LIMITS.answerBytes / 2 ** 20} MB.`
  return new SourceError('too_large', message, START)
}

/** What people most often hand over in place of a JSON file, by its first bytes. */
const OTHER_FILES: [signature: string, kind: string][] = [
  ['PK\x03\x04', 'a ZIP archive, such as a Word or Excel document'],
  ['\xd0\xcf\x11\xe0', 'an old Word or Excel document'],
  ['%PDF', 'a PDF'],
  ['{\\rtf', 'a rich text (RTF) document'],
  ['\x1f\x8b', 'compressed with gzip'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
]

/** The text of a file, without its byte-order mark and with every line ending in `\n`. */
export function decodeSource(source: Uint8Array | string): string {
  return tidy(typeof source === 'string' ? source : decodeBytes(source))
}

function tidy(text: string): string {
  return text
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r+/g, (run) => (run.endsWith('\n') ? '\n' : '\n'.repeat(run.length)))
}

function decodeBytes(bytes: Uint8Array): string {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge()
  const start = String.fromCharCode(...bytes.subarray(0, 8))
  if (isWorkbook(start, bytes)) throw new SourceError('not_text', WORKBOOK, START)
  const kind = OTHER_FILES.find(([signature]) => start.startsWith(signature))?.[1]
  if (kind)
    throw new SourceError('not_text', `This file is ${kind}, not JSON or YAML. Save it as plain text in UTF-8.`, START)
  if (isUtf32(start)) throw new SourceError('encoding', 'This file is saved as UTF-32. Save it as UTF-8.', START)

  const encoding = encodingOf(start)
  const text = tryDecoding(bytes, encoding)
  if (text === undefined) throw undecodable(bytes, encoding)
  return text
}

const WORKBOOK =
  'This file is an Excel workbook, such as an XLSForm, not a JSON Schema. Write each row of its "survey" sheet as an entry of "properties".'

/** A ZIP archive lists its files' names uncompressed at its end. The older format names its stream in UTF-16. */
function isWorkbook(start: string, bytes: Uint8Array): boolean {
  const marker = start.startsWith('PK\x03\x04')
    ? 'xl/workbook'
    : start.startsWith('\xd0\xcf') && 'W\0o\0r\0k\0b\0o\0o\0k'
  return marker !== false && new TextDecoder('latin1').decode(bytes).includes(marker)
}

function isUtf32(start: string): boolean {
  return start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0') || start.slice(1, 4) === '\0\0\0'
}

/** JSON starts with an ASCII character, so without a mark the place of its zero byte tells the byte order. */
export function encodingOf(start: string): Encoding {
  if (start.startsWith('\xff\xfe') || start[1] === '\0') return 'utf-16le'
  return start.startsWith('\xfe\xff') || start[0] === '\0' ? 'utf-16be' : 'utf-8'
}

function tryDecoding(bytes: Uint8Array, encoding: Encoding, mayEndMidLetter = false): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: mayEndMidLetter })
  } catch {
    return undefined
  }
}

/** A code page is never guessed: the same bytes are other letters in each, and a wrong guess garbles every label. */
function undecodable(bytes: Uint8Array, encoding: Encoding): SourceError {
  let [good, bad] = [0, bytes.length + 1]
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2)
    if (tryDecoding(bytes.subarray(0, middle), encoding, true) === undefined) bad = middle
    else good = middle
  }
  const readable = tidy(tryDecoding(bytes.subarray(0, good), encoding, true) ?? '')
  const message =
    encoding === 'utf-8' && good < bytes.length
      ? 'This text is not UTF-8: the file seems to be saved in a legacy code page, such as Windows-1256 ("ANSI"). ' +
        'Open it in the editor that wrote it and save it as UTF-8.'
      : `The file is damaged or cut off in the middle of a ${encoding.toUpperCase()} character. Save it again as UTF-8.`
  return new SourceError('encoding', message, placesIn(readable)(readable.length))
}
