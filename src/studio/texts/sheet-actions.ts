// Downloaded when first used, since it brings the readers and writers of spreadsheets.
import { importSheet } from '../../authoring/sheet/import-sheet.ts'
import type { ImportOptions, Skipped } from '../../authoring/sheet/plan-import.ts'
import { readSheet, SheetError } from '../../authoring/sheet/read-sheet.ts'
import { textsOfDocument } from '../../authoring/sheet/sheet-texts.ts'
import { writeSheet, type SheetFormat } from '../../authoring/sheet/write-sheet.ts'
import type { Translator } from '../../renderer/language/locale.ts'
import { download, stemOf } from '../workspace/files.ts'
import type { Workspace } from '../workspace/workspace.ts'

const TYPES = { xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', csv: 'text/csv' }

export type ImportOutcome = { count: number; skipped: Skipped[] } | { error: SheetError }

/** The text as it is now, and not as it was at the last pause. */
function currentSource(workspace: Workspace) {
  workspace.settle()
  return workspace.getState().analysis.source
}

export async function exportTexts(workspace: Workspace, format: SheetFormat, translator: Translator): Promise<void> {
  const source = currentSource(workspace)
  if (!source) return
  const sheet = await writeSheet(textsOfDocument(source.value), format, translator)
  download(`${stemOf(workspace.getState().name)}.texts.${format}`, new Blob([sheet], { type: TYPES[format] }))
}

/** All that a sheet changes is one step to undo. */
export function importTexts(
  workspace: Workspace,
  bytes: Uint8Array,
  options: ImportOptions,
): ImportOutcome | undefined {
  const source = currentSource(workspace)
  if (!source) return undefined
  try {
    const { files, skipped } = importSheet(textsOfDocument(source.value), readSheet(bytes), () => source, options)
    const { changes = [], count = 0 } = files.get('') ?? {}
    workspace.edit(changes)
    workspace.settle()
    return { count, skipped }
  } catch (error) {
    if (error instanceof SheetError) return { error }
    throw error
  }
}
