import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { readSource, SourceError } from '../../src/core/source/read-source.ts'

/** The forms of a folder as they are at each call. An unreadable file is reported once and left out. */
export function formsInFolder(folder: string): () => Record<string, unknown> {
  const known = new Map<string, { bytes: Buffer; document: unknown }>()

  function read(file: string): unknown {
    const bytes = readFileSync(file)
    if (!known.get(file)?.bytes.equals(bytes)) known.set(file, { bytes, document: parse(file, bytes) })
    return known.get(file)?.document
  }

  return () => {
    const names = readdirSync(folder).filter((name) => name.endsWith('.json') && !name.startsWith('.'))
    return Object.fromEntries(names.map((name) => [basename(name, '.json'), read(join(folder, name))]))
  }
}

function parse(file: string, bytes: Buffer): unknown {
  try {
    return readSource(bytes).value
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    console.warn(`${file}:${error.line}:${error.column}: ${error.message}`)
    return undefined
  }
}
