import { readSource, SourceError, type Source, type SourcePlace } from '../source/read-source.ts'
import { findProblems, type CheckOptions } from './check-schema.ts'
import { error, type Problem } from './problem.ts'

export type PlacedProblem = Problem & SourcePlace

/** A file's JSON, or the one problem that keeps it from being read. */
export function tryReading(file: Uint8Array | string): { source: Source } | { problem: PlacedProblem } {
  try {
    return { source: readSource(file) }
  } catch (cause) {
    if (cause instanceof SourceError) return { problem: unreadable(cause) }
    throw cause
  }
}

export function unreadable({ code, message, line, column, offset, length }: SourceError): PlacedProblem {
  return { ...error('', code, message), line, column, offset, length }
}

/** What is wrong with the schema in a file, in the order of its lines. */
export function checkSource(source: Source, options?: CheckOptions): PlacedProblem[] {
  return findProblems(source.value, options)
    .map((problem) => ({ ...problem, ...source.locate(problem.pointer) }))
    .sort((a, b) => a.offset - b.offset)
}
