// A row's stamp says what the form had when the sheet was made. By it an import tells a translator's change from the
// author's, and notices that another step or rule has taken the row's place.
import { LANGUAGES, type Language } from '../../core/tooling.ts'
import type { FormText } from '../texts/list-texts.ts'
import { comparable } from './cell-text.ts'

/** A fingerprint of the text's name, and one for each language that had a text. */
export type Stamp = { name: string } & Partial<Record<Language, string>>

/** FNV-1a. No text has none. */
export function fingerprint(text: string | undefined): string | undefined {
  const bytes = new TextEncoder().encode(comparable(text))
  if (bytes.length === 0) return undefined
  return (bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36)
}

export function writeStamp({ name, texts }: FormText): string {
  const written = LANGUAGES.filter((language) => comparable(texts[language]))
  return [
    `name.${fingerprint(name)}`,
    ...written.map((language) => `${language}.${fingerprint(texts[language])}`),
  ].join('/')
}

export function readStamp(cell: string): Stamp | undefined {
  if (!/^name\.\w+(\/[a-z]+\.\w+)*$/.test(cell)) return undefined
  return Object.fromEntries(cell.split('/').map((entry) => entry.split('.'))) as Stamp
}
