import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import {
  bundleForm,
  folderReader,
  formFiles,
  hasTestsName,
  isTestsFile,
  lintFormFile,
  lintWithImages,
  MAX_FILE_BYTES,
  readSource,
  roughText,
  SourceError,
  type Lists,
  type LocatedFinding,
  type Source,
} from '../core/tooling.ts'
import { describeError, errorCode } from '../server/errors.ts'
import { UsageError } from './command-line.ts'
import { readLists } from './form-lists.ts'

export const STANDARD_INPUT = '-'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

export function cannotRead(path: string, error: unknown): UsageError {
  return new UsageError(`cannot read ${path}: ${REASONS[errorCode(error) ?? ''] ?? describeError(error)}.`)
}

/** A file's content or the problem with it. Reading stops just past the limit, so a huge file is refused quickly. */
export async function readFile(path: string): Promise<Source | SourceError> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of (path === STANDARD_INPUT
      ? process.stdin
      : fs.createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk)
      if ((size += chunk.length) > MAX_FILE_BYTES) break
    }
  } catch (error) {
    throw cannotRead(path, error)
  }
  try {
    return readSource(Buffer.concat(chunks), { name: path })
  } catch (error) {
    if (error instanceof SourceError) return error
    throw error
  }
}

export async function holdsTests(path: string): Promise<boolean> {
  if (!hasTestsName(path)) return false
  const source = await readFile(path)
  return isTestsFile(path, source instanceof SourceError ? { text: roughText(fs, path) } : source)
}

/** A form with its parts bundled in, unless it cannot be read, and what is wrong with it. The forms folder is that of `place`. */
export async function checkFile(
  path: string,
  place = path,
): Promise<{ document?: unknown; lists?: Lists; reports: Report[] }> {
  const source = await readFile(path)
  const [folder, name] = [dirname(place), basename(path)]
  const content = source instanceof SourceError ? source : bundleForm(name, source, folderReader(fs, folder).readPart)
  const fileOf = (inFolder: string) => (inFolder === name ? path : join(folder, inFolder))
  const document = content instanceof SourceError ? undefined : content.value
  const { lists, problems } = readLists(folder, document)
  const findings = lintFormFile({ name, content }, lintWithImages(fs, folder, { lists }))
  const listReports = problems.map(({ file, error: { row, message } }): Report => {
    return { file, line: row, column: 1, severity: 'error', pointer: '', code: 'bad_list', message }
  })
  const formReports = findings.map((finding) => reportOf(fileOf(finding.path), finding))
  return { document, lists, reports: [...formReports, ...listReports] }
}

/** A folder stands for the forms that `daxwaz serve` would find in it, since not every shell expands `*.json`. */
export function filesAt(path: string): { files: string[]; reports: Report[] } {
  let listing
  try {
    if (path === STANDARD_INPUT || !fs.statSync(path).isDirectory()) return { files: [path], reports: [] }
    listing = formFiles(fs, path).list()
  } catch (error) {
    throw cannotRead(path, error)
  }
  const { names, parts, shadowed } = listing
  if (names.size === 0) throw new UsageError(`there is no .json file in ${path}, and no .yaml file.`)
  const forms = [...names].filter(([id]) => !parts.has(id)).map(([, name]) => name)
  return {
    files: forms.sort().map((name) => join(path, name)),
    reports: [...shadowed].map(([name, offered]) => ({
      file: join(path, name),
      line: 1,
      column: 1,
      severity: 'warning',
      pointer: '',
      code: 'duplicate_id',
      message: `${offered} has the same id, and is offered in place of this file. Rename or remove one.`,
    })),
  }
}

export function reportOf(file: string, { line, column, severity, pointer, code, message }: LocatedFinding) {
  return { file, line, column, severity, pointer, code, message }
}

export type Report = ReturnType<typeof reportOf>

/** So that a schema's own text cannot drive the terminal. */
export const printable = (line: string) => line.replace(/\p{Cc}/gu, ' ')

/** As compilers write it, so that editors and terminals make it a link. */
export function reportLine({ file, line, column, severity, code, message }: Report): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`)
}

export const counted = (count: number, noun: string) => `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`
