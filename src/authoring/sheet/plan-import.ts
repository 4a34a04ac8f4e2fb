import { cleanText, damageIn, LANGUAGES, type Language } from '../../core/tooling.ts'
import type { Wording } from '../texts/write-texts.ts'
import { comparable, tidied, unguarded } from './cell-text.ts'
import type { SheetRow } from './read-sheet.ts'
import type { SheetText } from './sheet-texts.ts'
import { fingerprint } from './stamp.ts'

/** A row, or one language of it, that is not imported. */
export interface Skipped {
  row: number
  key: string
  language?: Language
  reason: 'noKey' | 'unknown' | 'replaced' | 'conflict' | 'repeated' | 'emptied' | 'spoilt' | 'shared'
}

export type SheetWording = Wording & Pick<SheetText, 'part' | 'key'> & { row: number }

export interface ImportOptions {
  /** Whether the sheet wins where the form has changed too. */
  overwrite?: boolean
}

const FORMULA_ERROR = /^(#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)|Err:\d{3})$/

/** Which cells are a translator's changes, and which cannot be taken. */
export function planImport(texts: SheetText[], rows: SheetRow[], { overwrite = false }: ImportOptions = {}) {
  const exact = new Map(texts.map((text) => [text.key, text]))
  const rough = new Map(texts.map((text) => [cleanText(text.key), text]))
  const wordings: SheetWording[] = []
  const skipped: Skipped[] = []
  for (const row of rows) {
    const text = exact.get(row.key) ?? rough.get(cleanText(row.key))
    const skip = (reason: Skipped['reason'], language?: Language) =>
      skipped.push({ row: row.number, key: row.key, language, reason })
    if (!text) {
      skip(cleanText(row.key) ? 'unknown' : 'noKey')
      continue
    }
    if (isReplaced(text, row)) {
      skip('replaced')
      continue
    }
    for (const [language, cell] of row.cells) {
      const wording = tidied(unguarded(cell))
      const [now, exported] = [fingerprint(text.texts[language]), row.stamp?.[language]]
      if (reads(cell, now) || (row.stamp && reads(cell, exported))) continue
      if (!wording) {
        if (exported) skip('emptied', language)
      } else if (damageIn(wording) || FORMULA_ERROR.test(wording)) skip('spoilt', language)
      else if (row.stamp && now !== exported && !overwrite) skip('conflict', language)
      else
        wordings.push({
          part: text.part,
          key: text.key,
          pointer: text.pointer,
          language,
          text: wording,
          row: row.number,
        })
    }
  }
  return withoutRepeats(wordings, skipped)
}

/** Whether a translator has written something that the form lacks, even in a row that can no longer be imported. */
export function hasUnimportedWork(texts: SheetText[], rows: SheetRow[]): boolean {
  const { wordings, skipped } = planImport(texts, rows, { overwrite: true })
  const leftOut = new Set(skipped.filter(({ reason }) => reason !== 'emptied').map(({ row }) => row))
  const isEdited = ({ cells, stamp }: SheetRow) =>
    [...cells].some(([language, cell]) => comparable(cell) && !reads(cell, stamp?.[language]))
  return wordings.length > 0 || rows.some((row) => leftOut.has(row.number) && isEdited(row))
}

/** Only CSV has apostrophes added, but a file may have been saved in the other format since. */
const reads = (cell: string, print: string | undefined) =>
  fingerprint(cell) === print || fingerprint(unguarded(cell)) === print

/** A key with an index, such as a step's or a rule's, leads to another text once its list is reordered. */
function isReplaced(text: SheetText, { stamp, cells }: SheetRow): boolean {
  if (!stamp || !/\/(__steps|__rules|__guidance|oneOf|anyOf|allOf|items|prefixItems)\/\d+(\/|$)/.test(text.pointer))
    return false
  if (stamp.name !== fingerprint(text.name)) return true
  const exported = LANGUAGES.filter((language) => stamp[language])
  const isKnown = (language: Language) => {
    const now = fingerprint(text.texts[language])
    return now === stamp[language] || (now !== undefined && reads(cells.get(language) ?? '', now))
  }
  return exported.length > 0 && !exported.some(isKnown)
}

/** Of two rows that disagree, neither is taken. */
function withoutRepeats(all: SheetWording[], skipped: Skipped[]): { wordings: SheetWording[]; skipped: Skipped[] } {
  const byCell = new Map<string, SheetWording[]>()
  for (const wording of all) {
    const cell = `${wording.language} ${wording.key}`
    byCell.set(cell, [...(byCell.get(cell) ?? []), wording])
  }
  const groups = [...byCell.values()]
  const agrees = (group: SheetWording[]) => new Set(group.map(({ text }) => comparable(text))).size === 1
  const repeated = groups.filter((group) => !agrees(group)).flat()
  return {
    wordings: groups.filter(agrees).flatMap((group) => group.slice(0, 1)),
    skipped: [
      ...skipped,
      ...repeated.map(({ row, key, language }): Skipped => ({ row, key, language, reason: 'repeated' })),
    ],
  }
}
