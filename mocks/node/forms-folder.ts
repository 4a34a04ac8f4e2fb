import fs from 'node:fs'
import { join } from 'node:path'
import {
  formFiles,
  lintFormFile,
  ListError,
  listFiles,
  readImage,
  SourceError,
  type FormFile,
  type ListFile,
  type ListRow,
} from '../../src/core/tooling.ts'
import type { MockImages } from '../routes/images.ts'
import type { FormsFolder } from '../catalogue.ts'

/**
 * The forms of a folder as they are at each call, in JSON or YAML, with their parts bundled in. A file that cannot be
 * read is reported once, and has no document.
 */
export function formsInFolder(folder: string): FormsFolder & { images: MockImages } {
  const files = formFiles(fs, folder)
  const reported = new WeakSet<FormFile | ListFile>()
  const readList = listFiles(fs, folder)
  const lastGoodLists = new Map<string, ListRow[]>()
  const offered = new Set<string>()

  function documentOf(file: FormFile | undefined): unknown {
    if (!file) return undefined
    const bundle = file.content instanceof SourceError ? undefined : file.content
    if ((!bundle || bundle.failures.size > 0) && !reported.has(file)) {
      reported.add(file)
      for (const { severity, path, line, column, message } of lintFormFile(file)) {
        if (severity === 'error') console.warn(`${join(folder, path)}:${line}:${column}: ${message}`)
      }
    }
    return bundle?.value
  }

  function list(name: string): ListRow[] | undefined {
    const file = readList(name)
    if (file && !reported.has(file)) {
      reported.add(file)
      const { path, content } = file
      if (content instanceof ListError) console.warn(`${join(folder, path)}:${content.row}: ${content.message}`)
      else lastGoodLists.set(name, content)
    }
    return lastGoodLists.get(name)
  }

  const documents = () => {
    const { names, parts } = files.list()
    // As on the server, a form does not become a mere part when another starts to refer to it.
    const forms = [...names].filter(([id]) => !parts.has(id) || offered.has(id))
    for (const [id] of forms) offered.add(id)
    return Object.fromEntries(forms.map(([id, name]) => [id, documentOf(files.read(name))]))
  }
  return Object.assign(documents, { list, images: (path: string) => readImage(fs, folder, path) })
}
