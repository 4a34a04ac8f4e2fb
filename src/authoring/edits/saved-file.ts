import { encodingOf, member } from '../../core/tooling.ts'
import type { TextChange } from './text-change.ts'

/** What `decodeSource` reads as one character. */
const UNITS = /\r*\n|[^]/g

/** What a file loses in being decoded. */
export interface FileFormat {
  encoding: ReturnType<typeof encodingOf>
  mark: string
  /** That of its first line. */
  lineEnd: string
}

function readSaved(bytes: Uint8Array): FileFormat & { saved: string } {
  const encoding = encodingOf(String.fromCharCode(...bytes.subarray(0, 8)))
  const saved = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
  return { saved, encoding, mark: /^\ufeff*/.exec(saved)?.[0] ?? '', lineEnd: /\r*\n|\r/.exec(saved)?.[0] ?? '\n' }
}

export function formatOf(bytes: Uint8Array): FileFormat {
  const { encoding, mark, lineEnd } = readSaved(bytes)
  return { encoding, mark, lineEnd }
}

export const isFileFormat = (value: unknown): value is FileFormat =>
  ['encoding', 'mark', 'lineEnd'].every((key) => typeof member(value, key) === 'string')

/** A decoded text as a file of this format. */
export const fileIn = ({ encoding, mark, lineEnd }: FileFormat, text: string) =>
  encode(mark + text.replaceAll('\n', lineEnd), encoding)

/** A file with changes to its decoded text. It keeps its encoding, its byte-order mark and each line's end. */
export function changedFile(bytes: Uint8Array, changes: TextChange[]): Uint8Array {
  const { saved, encoding, mark, lineEnd } = readSaved(bytes)
  const units: string[] = saved.slice(mark.length).match(UNITS) ?? []
  const pieces = changes.map(
    ({ from, insert }, index) =>
      units.slice(changes[index - 1]?.to ?? 0, from).join('') + insert.replaceAll('\n', lineEnd),
  )
  return encode([mark, ...pieces, units.slice(changes.at(-1)?.to ?? 0).join('')].join(''), encoding)
}

function encode(text: string, encoding: FileFormat['encoding']): Uint8Array<ArrayBuffer> {
  if (encoding === 'utf-8') return new TextEncoder().encode(text)
  const view = new DataView(new ArrayBuffer(2 * text.length))
  for (let index = 0; index < text.length; index++)
    view.setUint16(2 * index, text.charCodeAt(index), encoding === 'utf-16le')
  return new Uint8Array(view.buffer)
}
