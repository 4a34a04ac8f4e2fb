import type { JsonObject } from './json.ts'
import type { Labels } from './labels.ts'
import type { Catalogue } from '../locales/keys.ts'
import type { Language } from './languages.ts'
import type { ChoiceSource } from './directives/choices/meaning.ts'
import type { ChoiceFilter, Lists } from './lists/list.ts'

export interface FormDocument {
  schema: JsonObject
  uiSchema?: JsonObject
}

/** A host's own name for a date. Returning nothing skips the bound. */
export type Shorthand = (now: Date, answers: unknown) => Date | string | null | undefined
export type Shorthands = Record<string, Shorthand>

export interface FormOptions {
  shorthands?: Shorthands
  /** The zone of a form that has no `__timeZone`. */
  timeZone?: string
  ignoreRestrictionErrors?: boolean
  /** For `__choices`. An answer from a list that is neither here nor built in is left for a server to judge. */
  lists?: Lists
}

export type Context = 'create' | 'update'

/** What an identity provider says of the citizen, by the name of each claim. */
export type Claims = JsonObject

export interface ValidateOptions {
  /** For `__prefill`. A locked claim takes the place of whatever was answered. */
  claims?: Claims
  /** The pointers of the locked questions to judge as ordinary ones, since a service has refused their claim. */
  unlocked?: string[]
  /** Those `guesses` of `inspect` under which a list or a service has refused an answer. Other shapes are then taken. */
  refusedGuesses?: string[]
  now?: Date
  context?: Context
  language?: Language
  /** Texts that replace the shipped ones, by language, namespace and key. */
  corrections?: Catalogue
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
  /** The file may be promised, and sent afterwards. */
  later?: boolean
  /** A picture is sent byte for byte, or not at all. */
  original?: boolean
}

/** `url` is empty in the copy of a form that browsers get. */
export interface RemoteCheck {
  rule: string
  url: string
}

/** An answer to a question with `__choices`. `error` is for when its list lacks one of the `values`. */
export interface ListedAnswer {
  source: ChoiceSource
  filter: ChoiceFilter
  values: string[]
  pointer: string
  cleanPointer: string
  error: AnswerError
}

/** The answers that only a server can judge. An `error` is worded for the citizen, as in `validate`. */
export interface RemoteAnswers {
  /** Absent where there are none. It includes those from the built-in lists, which a server's own files may replace. */
  listed?: ListedAnswer[]
  /** `cleanPointer` is its place in the clean answers, where blank rows no longer count. */
  uploads: (UploadLimits & { pointer: string; cleanPointer: string; id: string; error(): AnswerError })[]
  checks: (RemoteCheck & { pointer: string; value: unknown; error(labels?: Labels): AnswerError })[]
  /** By the pointer of a listed or checked answer that fits several shapes, the ones that were taken. Absent where there are none. */
  guesses?: Record<string, string>
}

/** What a form says of itself before its questions. */
export interface StartPage {
  /** In Markdown. */
  text: Labels
  /** Its `__open`, with the zone in which to read that. */
  open?: { from?: string; until?: string; timeZone: string }
}

export interface CompiledForm {
  readonly document: FormDocument
  /** The form's title. Empty when it has none. */
  readonly labels: Labels
  readonly access: 'signed-in' | 'invited'
  readonly startPage?: StartPage
  /** Whether its `__open` lets it be sent. `validate` judges only the answers, which may be of an earlier day. */
  isOpen(now?: Date): boolean
  /** The claims that its `__prefill`s name. */
  readonly claimNames: readonly string[]
  /** Answers that were given under an earlier version, with each `__renamedFrom` followed. */
  withCurrentNames(answers: unknown): unknown
  validate(answers: unknown, options?: ValidateOptions): ValidationResult
  /** `validate`, with the uploads and remote checks among the answers that pass their local rules, and any locked claims. */
  inspect(answers: unknown, options?: ValidateOptions): ValidationResult & RemoteAnswers & { verified?: string[] }
  /** The directive at an answer's pointer, in whichever branch it sits. `rule` picks among several. */
  uploadAt(pointer: string, rule?: string): UploadLimits | undefined
  checkAt(pointer: string, rule?: string): RemoteCheck | undefined
  choicesAt(pointer: string, rule?: string): ChoiceSource | undefined
}
