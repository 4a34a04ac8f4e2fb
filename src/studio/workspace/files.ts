import { decodeSource, MAX_FILE_BYTES, SourceError, syntaxOf, tooLarge } from '../../core/tooling.ts'
import { fileIn, formatOf } from '../../authoring/edits/saved-file.ts'
import type { SchemaFile } from './workspace.ts'

export interface OpenError {
  name: string
  /** Absent if the browser could not read the file at all. */
  cause: SourceError | undefined
}

/** A file with broken syntax opens, to be mended in the editor. One whose letters are in doubt does not. */
export async function openFile(file: File): Promise<SchemaFile | { openError: OpenError }> {
  try {
    if (file.size > MAX_FILE_BYTES) throw tooLarge()
    const bytes = new Uint8Array(await file.arrayBuffer())
    return { name: file.name, text: decodeSource(bytes), format: formatOf(bytes) }
  } catch (error) {
    return { openError: { name: file.name, cause: error instanceof SourceError ? error : undefined } }
  }
}

/** A file's name without its extension. */
export const stemOf = (name: string) => name.trim().replace(/\.(jsonc?|ya?ml|txt)$/i, '') || 'form'

export function download(name: string, content: Blob) {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(content)
  link.download = name
  link.click()
  URL.revokeObjectURL(link.href)
}

export function downloadFile({ name, text, format }: SchemaFile) {
  const syntax = syntaxOf(text)
  const extension = syntax === 'yaml' && /\.yml$/i.test(name) ? 'yml' : syntax
  download(
    `${stemOf(name)}.${extension}`,
    new Blob([format ? fileIn(format, text) : text], { type: `application/${syntax}` }),
  )
}
