import fs from 'node:fs'
import { join } from 'node:path'
import { ListError, listFiles, listNamesIn, type Lists } from '../core/tooling.ts'

/** The lists that a form names, from the folder that it is in, and what is wrong with their files. */
export function readLists(folder: string, document: unknown) {
  const read = listFiles(fs, folder)
  const lists: Lists = {}
  const problems: { file: string; error: ListError }[] = []
  for (const name of listNamesIn(document)) {
    const file = read(name)
    if (!file) continue
    if (file.content instanceof ListError) problems.push({ file: join(folder, file.path), error: file.content })
    // A list that cannot be read counts as empty, so that it is not also reported as missing.
    lists[name] = file.content instanceof ListError ? [] : file.content
  }
  return { lists, problems }
}
