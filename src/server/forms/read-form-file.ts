import { readFileSync, statSync } from 'node:fs'
import type { CompiledForm } from '../../core/form.ts'
import { checkSchema, compileForm } from '../../core/index.ts'
import { LIMITS } from '../../core/limits.ts'
import { readSource, SourceError } from '../../core/source/read-source.ts'
import { describeError } from '../errors.ts'

/** UTF-16, indentation and comments make a file larger than the schema in it. */
const MAX_FILE_BYTES = 8 * LIMITS.schemaBytes

interface FormFile {
  /** Absent when there are errors. */
  compiled?: CompiledForm
  /** Each starts with the file's path, and its line and column where they are known. */
  errors: string[]
  warnings: string[]
}

export function readFormFile(path: string): FormFile {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`A schema is limited to ${LIMITS.schemaBytes} bytes.`)
    const source = readSource(readFileSync(path))
    const findings = checkSchema(source.value)
    const worded = (severity: string) =>
      findings
        .filter((finding) => finding.severity === severity)
        .map(({ pointer, message }) => {
          const { line, column } = source.locate(pointer)
          return `${path}:${line}:${column} ${message}`
        })
    const errors = worded('error')
    return { compiled: errors.length > 0 ? undefined : compileForm(source.value), errors, warnings: worded('warning') }
  } catch (error) {
    const place = error instanceof SourceError ? `:${error.line}:${error.column}` : ''
    return { errors: [`${path}${place} ${describeError(error)}`], warnings: [] }
  }
}
