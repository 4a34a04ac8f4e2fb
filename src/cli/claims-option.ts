import { isRecord, SourceError, unreadable, type Claims } from '../core/tooling.ts'
import { readFile, reportLine, reportOf, STANDARD_INPUT } from './check-files.ts'
import { UsageError } from './command-line.ts'

export async function readClaimsOption(path: string | undefined): Promise<Claims | undefined> {
  if (path === undefined) return undefined
  if (path === STANDARD_INPUT) throw new UsageError('--claims must name a file.')
  const source = await readFile(path)
  if (source instanceof SourceError) throw new UsageError(reportLine(reportOf(path, unreadable(source))))
  if (!isRecord(source.value)) throw new UsageError(`${path} must hold an object of claims, such as { "name": "…" }.`)
  return source.value
}
