import { decodeSource, MAX_FILE_BYTES, tooLarge } from '../../core/source/decode.ts'
import { SourceError } from '../../core/source/read-source.ts'
import type { SchemaFile } from './workspace.ts'

/** A file with broken JSON opens, to be mended in the editor. One whose letters are in doubt does not. */
export async function openFile(file: File): Promise<SchemaFile | { refusal: string }> {
  try {
    if (file.size > MAX_FILE_BYTES) throw tooLarge()
    return { name: file.name, text: decodeSource(new Uint8Array(await file.arrayBuffer())) }
  } catch (error) {
    const isPlaced = error instanceof SourceError && error.offset > 0
    const cause = error instanceof SourceError ? error.message : 'The browser could not read it. It may be a folder.'
    return { refusal: `${file.name} was not opened. ${isPlaced ? `Line ${error.line}: ` : ''}${cause}` }
  }
}

export function downloadFile({ name, text }: SchemaFile) {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/json' }))
  link.download = `${name.trim().replace(/\.(jsonc?|txt)$/i, '') || 'form'}.json`
  link.click()
  URL.revokeObjectURL(link.href)
}
