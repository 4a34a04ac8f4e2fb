import fs from 'node:fs'
import { join } from 'node:path'
import {
  BUILT_IN_LISTS,
  ListError,
  listFiles,
  rowsOf,
  searchTextsOf,
  type ListFile,
  type ListRow,
} from '../../core/tooling.ts'
import type { Log } from '../log.ts'

export type ListFolder = ReturnType<typeof openListFolder>

/** The lists beside the forms. As with a form, one whose file comes to have errors stays as it last was. */
export function openListFolder(formsDir: string, log: Log) {
  const read = listFiles(fs, formsDir)
  const loaded = new Map<string, ListFile | undefined>()
  const lastGood = new Map<string, ListRow[]>()

  function accept(list: string, file: ListFile | undefined) {
    loaded.set(list, file)
    if (!file) {
      if (!rowsOf(BUILT_IN_LISTS, { list })) log.error({ list }, 'A form names a list that has no file')
    } else if (file.content instanceof ListError) {
      const { row, message } = file.content
      const outcome = lastGood.has(list) ? 'so its last good version stays on offer' : 'and is not offered'
      log.error({ errors: [`${join(formsDir, file.path)}:${row} ${message}`] }, `A list has errors, ${outcome}`)
    } else {
      // Indexed now, so that no search has to wait for it.
      searchTextsOf(file.content)
      lastGood.set(list, file.content)
    }
  }

  return {
    rows(list: string): readonly ListRow[] | undefined {
      const file = read(list)
      if (!loaded.has(list) || loaded.get(list) !== file) accept(list, file)
      const builtIn = file ? undefined : rowsOf(BUILT_IN_LISTS, { list })
      return builtIn ?? lastGood.get(list)
    },
  }
}
