/** Lines and columns count from 1; `offset` and `length` are in the UTF-16 units of the source's text. */
export interface SourcePlace {
  line: number
  column: number
  offset: number
  length: number
}

export type SourceErrorCode =
  | 'encoding'
  | 'not_text'
  | 'too_large'
  | 'empty'
  | 'curly_quotes'
  | 'duplicate_key'
  | 'too_deep'
  | 'syntax'
  | 'foreign_format'

/** A file that cannot be read as JSON or YAML. The message gives the cause and the cure; the place is beside it. */
export class SourceError extends Error implements SourcePlace {
  override readonly name = 'SourceError'
  readonly code: SourceErrorCode
  readonly line: number
  readonly column: number
  readonly offset: number
  readonly length: number

  constructor(code: SourceErrorCode, message: string, place: SourcePlace) {
    super(message)
    this.code = code
    this.line = place.line
    this.column = place.column
    this.offset = place.offset
    this.length = place.length
  }
}
