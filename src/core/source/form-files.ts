import { hasTestsName, isTestsFile } from '../cases/tests-file.ts'
import { isRecord, member } from '../json.ts'
import { isWrapped } from '../schema/document.ts'
import type { Bundle } from './bundle.ts'
import { MAX_FILE_BYTES } from './decode.ts'
import { folderReader, type FileSystem, type FormFile } from './folder-reader.ts'
import { SCHEMA_EXTENSION } from './part-path.ts'
import { SourceError } from './read-source.ts'
import { ROOT_ONLY } from '../lint/metadata/vocabulary.ts'

export interface FolderListing {
  /** Every file at the top of the folder but those of test cases, by id: its name without the extension. */
  names: Map<string, string>
  /** The ids of those that are there only for other forms to refer to. */
  parts: Set<string>
  /** Files that are passed over since another has their id, and that other. */
  shadowed: Map<string, string>
}

const ASKS = ['properties', 'items', 'allOf', 'oneOf', 'anyOf', '$ref']

/** The forms of a folder, as the server, the mocks and `check` all see them. A file is read again once it has changed. */
export function formFiles(fs: FileSystem, folder: string) {
  const reader = folderReader(fs, folder)
  const known = new Map<string, FormFile>()
  const texts = new WeakMap<FormFile, string>()

  /** The same object for as long as the file and its parts are unchanged. */
  function read(name: string): FormFile | undefined {
    if (!known.get(name)?.isCurrent()) {
      known.delete(name)
      if (reader.exists(name)) known.set(name, reader.readForm(name))
    }
    return known.get(name)
  }

  /** A slip in a form's syntax must not turn its parts into forms, so a file that cannot be parsed is searched. */
  function useOf(part: string, file: FormFile): 'whole' | 'pieces' | undefined {
    if (!(file.content instanceof SourceError)) return file.content.parts.get(part)
    if (!texts.has(file)) texts.set(file, roughText(fs, `${folder}/${file.name}`))
    const text = texts.get(file) ?? ''
    const isNamed = ['"', "'", ' ', './'].some((before) => text.includes(before + part))
    return !isNamed ? undefined : text.includes(`${part}#`) ? 'pieces' : 'whole'
  }

  function holdsTests({ name, content }: FormFile): boolean {
    if (!hasTestsName(name)) return false
    return isTestsFile(name, content instanceof SourceError ? { text: roughText(fs, `${folder}/${name}`) } : content)
  }

  function isPart(file: FormFile, files: FormFile[]): boolean {
    const { name, content } = file
    const bundle = content instanceof SourceError ? undefined : content
    const users = files.filter((other) => other !== file && useOf(name, other))
    // Files that only refer to each other would otherwise all be parts, of no form.
    if (users.every((user) => bundle?.parts.has(user.name))) return false
    if (!bundle) return true
    if (declaresItselfForm(bundle)) return false
    return users.some((user) => useOf(name, user) === 'whole') || !ASKS.some((key) => member(bundle.value, key))
  }

  /** Throws if the folder cannot be listed. */
  function list(): FolderListing {
    const isJson = (name: string) => Number(/\.json$/i.test(name))
    const found = fs.readdirSync(folder).filter((name) => !name.startsWith('.') && SCHEMA_EXTENSION.test(name))
    const files = found
      .sort()
      .sort((a, b) => isJson(b) - isJson(a))
      .flatMap((name) => read(name) ?? [])
      .filter((file) => !holdsTests(file))
    for (const name of known.keys()) if (!found.includes(name)) known.delete(name)

    const listing: FolderListing = { names: new Map(), parts: new Set(), shadowed: new Map() }
    const parts = new Set(files.filter((file) => isPart(file, files)))
    for (const file of [...files.filter((other) => !parts.has(other)), ...parts]) {
      const id = file.name.replace(SCHEMA_EXTENSION, '')
      const first = listing.names.get(id)
      if (first === undefined) listing.names.set(id, file.name)
      if (first === undefined && parts.has(file)) listing.parts.add(id)
      if (first !== undefined && !parts.has(file)) listing.shadowed.set(file.name, first)
    }
    return listing
  }

  return { list, read }
}

/** What can be made out in a file that cannot be parsed. */
export function roughText(fs: FileSystem, path: string): string {
  try {
    if (fs.statSync(path).size > MAX_FILE_BYTES) return ''
    return new TextDecoder().decode(fs.readFileSync(path)).replaceAll('\0', '')
  } catch {
    return ''
  }
}

function declaresItselfForm({ value }: Bundle): boolean {
  const directives = member(value, '__metadata')
  return isWrapped(value) || (isRecord(directives) && ROOT_ONLY.some((name) => name in directives))
}
