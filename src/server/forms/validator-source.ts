import { precompileValidator, type FormDocument } from '../../core/tooling.ts'
import { runOnce } from '../worker/run-once.ts'

/** A schema of this many characters compiles in about the time that a thread takes to start. */
export const LARGEST_INLINE_SCHEMA = 24_000

/** The source of a form's validator for browsers. A large form's is compiled off the event loop. */
export async function validatorSource(document: FormDocument): Promise<string> {
  const isSmall = JSON.stringify(document.schema).length <= LARGEST_INLINE_SCHEMA
  return isSmall ? precompileValidator(document) : runOnce('precompileValidator', document)
}
