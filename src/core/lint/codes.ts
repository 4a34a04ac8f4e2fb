import { SHARED_CODES } from './shared-codes.ts'
import { DIRECTIVE_DEFINITIONS } from './metadata/vocabulary.ts'

/** Every code that a finding can have. People script against them, and docs/authors.md explains each. */
export const CODES: string[] = [
  ...new Set([...SHARED_CODES, ...[...DIRECTIVE_DEFINITIONS.values()].flatMap(({ codes }) => codes ?? [])]),
]
