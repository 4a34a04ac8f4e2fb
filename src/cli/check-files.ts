import { createReadStream } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { tryReading, type PlacedProblem } from '../core/check/check-source.ts'
import { MAX_FILE_BYTES } from '../core/source/decode.ts'
import { describeError, errorCode } from '../server/errors.ts'
import { WrongCall } from './command-line.ts'

export const STANDARD_INPUT = '-'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

function cannotRead(path: string, error: unknown): WrongCall {
  return new WrongCall(`cannot read ${path}: ${REASONS[errorCode(error) ?? ''] ?? describeError(error)}.`)
}

/** A file's JSON or the problem with it. Reading stops just past the limit, so a huge file is refused quickly. */
export async function readJsonFile(path: string): Promise<ReturnType<typeof tryReading>> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of (path === STANDARD_INPUT
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk)
      if ((size += chunk.length) > MAX_FILE_BYTES) break
    }
  } catch (error) {
    throw cannotRead(path, error)
  }
  return tryReading(Buffer.concat(chunks))
}

/** A folder stands for the forms that `daxwaz serve` would find in it, since not every shell expands `*.json`. */
export async function filesAt(path: string): Promise<string[]> {
  let names: string[]
  try {
    if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) return [path]
    names = (await readdir(path)).filter((name) => /^[^.].*\.json$/i.test(name))
  } catch (error) {
    throw cannotRead(path, error)
  }
  if (names.length === 0) throw new WrongCall(`there is no .json file in ${path}.`)
  return names.sort().map((name) => join(path, name))
}

export function reportOf(file: string, { line, column, severity, pointer, code, message }: PlacedProblem) {
  return { file, line, column, severity, pointer, code, message }
}

export type Report = ReturnType<typeof reportOf>

/** As compilers write it, so that editors and terminals make it a link. A schema's own text cannot drive the terminal. */
export function reportLine({ file, line, column, severity, code, message }: Report): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`.replace(/\p{Cc}/gu, ' ')
}

export const counted = (count: number, noun: string) => `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`
