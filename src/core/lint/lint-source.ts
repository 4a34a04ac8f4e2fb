import { readSource, SourceError, type Source, type SourcePlace } from '../source/read-source.ts'
import { lintSchema, type CheckOptions } from './lint-schema.ts'
import { lintError, type FixableFinding } from './finding.ts'

export type LocatedFinding = FixableFinding & SourcePlace

/** A file's content, or the one problem that keeps it from being read. */
export function tryReading(file: Uint8Array | string, name?: string): { source: Source } | { problem: LocatedFinding } {
  try {
    return { source: readSource(file, { name }) }
  } catch (cause) {
    if (cause instanceof SourceError) return { problem: unreadable(cause) }
    throw cause
  }
}

export function unreadable({ code, message, line, column, offset, length }: SourceError): LocatedFinding {
  return { ...lintError('', code, message), line, column, offset, length }
}

/** What is wrong with the schema in a file, in the order of its lines. */
export function lintSource(source: Source, options?: CheckOptions): LocatedFinding[] {
  return lintSchema(source.value, options)
    .map((problem) => ({ ...problem, ...source.locate(problem.pointer) }))
    .sort((a, b) => a.offset - b.offset)
}
