import type { Shorthands } from './dates/bounds.ts'
import type { JsonObject } from './json.ts'
import type { Labels } from './labels.ts'
import type { Language } from './languages.ts'

export interface FormDocument {
  schema: JsonObject
  uiSchema?: JsonObject
}

export interface FormOptions {
  shorthands?: Shorthands
  /** The zone of a form that has no `__timeZone`. */
  timeZone?: string
  ignoreRestrictionErrors?: boolean
}

export type Context = 'create' | 'update'

export interface ValidateOptions {
  now?: Date
  context?: Context
  language?: Language
}

export interface AnswerError {
  pointer: string
  code: string
  message: string
}

export interface ValidationResult {
  valid: boolean
  answers: unknown
  errors: AnswerError[]
}

/** What `checkSchema` found. `pointer` starts at the document as given, so under `/schema` for a wrapped one. */
export interface Finding {
  severity: 'error' | 'warning'
  pointer: string
  code: string
  message: string
}

/** `rule` is the schema pointer of the node that carries the directive. No `accept` means any type. */
export interface UploadLimits {
  rule: string
  accept?: string[]
  maxBytes?: number
}

/** `url` is empty in the copy of a form that browsers get. */
export interface RemoteCheck {
  rule: string
  url: string
}

/** The answers that only a server can judge. An `error` is worded for the citizen, as in `validate`. */
export interface RemoteAnswers {
  /** `cleanPointer` is its place in the clean answers, where blank rows no longer count. */
  uploads: (UploadLimits & { pointer: string; cleanPointer: string; id: string; error(): AnswerError })[]
  checks: (RemoteCheck & { pointer: string; value: unknown; error(labels?: Labels): AnswerError })[]
}

export interface CompiledForm {
  readonly document: FormDocument
  /** The form's title. Empty when it has none. */
  readonly labels: Labels
  readonly access: 'signed-in' | 'invited'
  validate(answers: unknown, options?: ValidateOptions): ValidationResult
  /** `validate`, with the uploads and remote checks among the answers that pass their local rules. */
  inspect(answers: unknown, options?: ValidateOptions): ValidationResult & RemoteAnswers
  /** The directive at an answer's pointer, in whichever branch it sits. `rule` picks among several. */
  uploadAt(pointer: string, rule?: string): UploadLimits | undefined
  checkAt(pointer: string, rule?: string): RemoteCheck | undefined
}
