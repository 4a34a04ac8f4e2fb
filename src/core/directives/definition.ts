import type { LintRule } from '../lint/context.ts'
import type { Slot } from '../lint/outline/outline.ts'
import type { OptionSchema } from './options.ts'

/** The way from a directive's value to something inside it. */
export type OptionPath = (string | number)[]

/** How the studio's Texts table lists a text. */
export interface TextRow {
  kind: 'Title' | 'Step' | 'Question' | 'Hint' | 'Choice' | 'Message' | 'Text'
  name: string
}

/** Where the studio's cursor is. `here` is missing in a part of the schema that the form does not use. */
export interface CursorSlots {
  root?: Slot
  here?: Slot
}

/** All that authors' tools and the server know of a directive. A citizen never downloads it. */
export interface DirectiveDefinition {
  /** What may be written for it. Spelling is checked, and completions are made, from this. */
  schema: OptionSchema
  /** What its own `$ref`s stand for, by their name under `#/definitions/`. */
  definitions?: Record<string, OptionSchema>
  /** Whether it is about the whole form. */
  rootOnly?: boolean
  /** Whether a text of it that lacks a language is an error even in a form with no `__labels`. */
  needsEveryLanguage?: boolean
  /** The questions that it can stand on, if not all. `description` is worded to follow "works on". */
  worksOn?: { description: string; test(slot: Slot): boolean }
  /** Finds what `schema` and `worksOn` cannot. It may meet a value that is misspelt. */
  lint?: LintRule
  /** The finding codes that only its `lint` gives. */
  codes?: readonly string[]
  /** What browsers get in place of its value, where part of that is the server's secret. */
  forBrowser?(value: unknown): unknown
  /** Names one of its texts, where the question and the option's path would not do. */
  describeText?(path: OptionPath, question: string): TextRow
  /** Whether an expression stands at `path`, in which the studio then completes names and functions. */
  isExpression?(path: OptionPath): boolean
  /** Completions that depend on the form: the keys of the object at `path`, and the values at `path`. */
  suggestKeys?(path: OptionPath, slots: CursorSlots): string[] | undefined
  suggestValues?(path: OptionPath, slots: CursorSlots): string[] | undefined
}
