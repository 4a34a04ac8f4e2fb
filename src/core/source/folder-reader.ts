import { bundleForm, type Bundle, type PartReader } from './bundle.ts'
import { MAX_FILE_BYTES, tooLarge } from './decode.ts'
import { readSource, SourceError, type Source } from './read-source.ts'

/** The little of `node:fs` that is needed. It is passed in, since the core runs in browsers too. */
export interface FileSystem {
  readdirSync(path: string): string[]
  readFileSync(path: string): Uint8Array
  realpathSync(path: string): string
  statSync(path: string): { isFile(): boolean; ino: number; size: number; mtimeMs: number; ctimeMs: number }
}

/** One state of a file and of those that it refers to. */
export interface FormFile {
  name: string
  content: Bundle | SourceError
  /** Whether all of those files are still as they were read. */
  isCurrent(): boolean
}

const START = { line: 1, column: 1, offset: 0, length: 0 }

const isAbsent = (error: unknown) =>
  /^(ENOENT|ENOTDIR|ERR_INVALID_ARG_VALUE)$/.test(String((error as { code?: unknown }).code))

/** Both are real paths, with no link in them. */
export const isInside = (location: string, root: string) =>
  location.startsWith(root) && /[\\/]/.test(root.slice(-1) + location.charAt(root.length))

/** Reads the files of a forms folder by their paths from it. */
export function folderReader(fs: FileSystem, folder: string) {
  /** Differs once the file has changed, and is undefined where there is none. */
  function stampOf(path: string): string | undefined {
    try {
      const stats = fs.statSync(`${folder}/${path}`)
      return stats.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : undefined
    } catch (error) {
      // Reading it will fail too, and report why.
      return isAbsent(error) ? undefined : 'unreadable'
    }
  }

  function read(path: string, location = `${folder}/${path}`): Source | SourceError {
    try {
      if (fs.statSync(location).size > MAX_FILE_BYTES) return tooLarge()
      return readSource(fs.readFileSync(location), { name: path })
    } catch (error) {
      if (error instanceof SourceError) return error
      return new SourceError('not_text', `The file cannot be read: ${(error as Error).message}`, START)
    }
  }

  const readPart: PartReader = (path) => {
    try {
      const [root, location] = [fs.realpathSync(folder), fs.realpathSync(`${folder}/${path}`)]
      if (!isInside(location, root)) return 'outside'
      return fs.statSync(location).isFile() ? read(path, location) : 'missing'
    } catch {
      return 'missing'
    }
  }

  function readForm(name: string): FormFile {
    // Each is stamped before it is read, so that a save in between is noticed next time.
    const stamps = new Map([[name, stampOf(name)]])
    const source = read(name)
    const stampAndRead: PartReader = (path) => {
      stamps.set(path, stampOf(path))
      return readPart(path)
    }
    return {
      name,
      content: source instanceof SourceError ? source : bundleForm(name, source, stampAndRead),
      isCurrent: () => [...stamps].every(([path, stamp]) => stampOf(path) === stamp),
    }
  }

  return { exists: (path: string) => stampOf(path) !== undefined, stampOf, readForm, readPart }
}
