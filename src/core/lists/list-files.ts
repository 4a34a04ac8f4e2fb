import { isRecord } from '../json.ts'
import { folderReader, type FileSystem } from '../source/folder-reader.ts'
import { LIST_LIMITS, ListError, listTooLarge } from './list-error.ts'
import { isListName, type ListRow } from './list.ts'
import { readList } from './read-list.ts'

export interface ListFile {
  /** From the forms folder. */
  path: string
  content: ListRow[] | ListError
}

/** The lists in a forms folder, as the server, the mocks and the command line all see them. */
export function listFiles(fs: FileSystem, folder: string) {
  const { stampOf } = folderReader(fs, folder)
  const known = new Map<string, { stamp: string; file: ListFile }>()

  function contentOf(path: string): ListFile['content'] {
    try {
      if (fs.statSync(`${folder}/${path}`).size > LIST_LIMITS.bytes) return listTooLarge()
      return readList(fs.readFileSync(`${folder}/${path}`))
    } catch (error) {
      return error instanceof ListError ? error : new ListError(`The file cannot be read: ${(error as Error).message}`)
    }
  }

  /** The same object for as long as the file is unchanged. */
  return function read(name: string): ListFile | undefined {
    const candidates = isListName(name) ? ['csv', 'xlsx', 'CSV', 'XLSX'].map((type) => `lists/${name}.${type}`) : []
    const [path, ...others] = candidates.filter(stampOf)
    if (!path) return undefined
    // A disk that ignores case has each file under two names.
    const twin = others.find((other) => other.toLowerCase() !== path.toLowerCase())
    const stamp = [path, stampOf(path), twin].join()
    if (known.get(name)?.stamp !== stamp) {
      const content = twin ? new ListError(`${twin} has the same name. Keep only one of the two.`) : contentOf(path)
      known.set(name, { stamp, file: { path, content } })
    }
    return known.get(name)?.file
  }
}

/** The names of the lists that a form's document mentions. */
export function listNamesIn(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return []
  const names = new Set<string>()
  // Not by recursion, since the document may be too deep to be a form.
  const pending = new Set<object>([node])
  for (const part of pending) {
    for (const [key, value] of Object.entries(part) as [string, unknown][]) {
      if (key === '__choices' && isRecord(value) && typeof value.list === 'string') names.add(value.list)
      if (typeof value === 'object' && value !== null) pending.add(value)
    }
  }
  return [...names]
}
