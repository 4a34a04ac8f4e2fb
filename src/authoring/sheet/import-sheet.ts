import type { Source } from '../../core/tooling.ts'
import type { TextChange } from '../edits/text-change.ts'
import { writeTexts } from '../texts/write-texts.ts'
import { planImport, type ImportOptions, type Skipped } from './plan-import.ts'
import type { SheetRow } from './read-sheet.ts'
import type { SheetText } from './sheet-texts.ts'

export interface Imported {
  /** By the `part` of the texts. A file with no change is absent. */
  files: Map<string, { changes: TextChange[]; count: number }>
  /** In the order of the rows. */
  skipped: Skipped[]
}

/** What a sheet changes in a form's files. Nothing is saved here. */
export function importSheet(
  texts: SheetText[],
  rows: SheetRow[],
  sourceOf: (part: string) => Source,
  options?: ImportOptions,
): Imported {
  const { wordings, skipped } = planImport(texts, rows, options)
  const files: Imported['files'] = new Map()
  for (const part of new Set(wordings.map((wording) => wording.part))) {
    const own = wordings.filter((wording) => wording.part === part)
    const { changes, unwritten } = writeTexts(sourceOf(part), own)
    if (changes.length > 0) files.set(part, { changes, count: own.length - unwritten.length })
    for (const { row, key, language } of unwritten) skipped.push({ row, key, language, reason: 'shared' })
  }
  return { files, skipped: skipped.sort((a, b) => a.row - b.row) }
}
