import type { Moment, MomentType } from '../dates/moment.ts'
import type { JsonObject } from '../json.ts'
import type { Labels } from '../labels.ts'
import type { MessageKey } from '../locales/en.ts'
import type { Validator } from '../validator/validator.ts'
import type { Settled } from './conditions.ts'
import type { Plan } from './forks.ts'
import type { Spec } from './spec.ts'

export type Kind =
  | 'text'
  | 'number'
  | MomentType
  /** One of several, yes or no included. */
  | 'choice'
  /** A box that has to be ticked. */
  | 'tick'
  /** Any number of several. */
  | 'choices'
  | 'file'
  | 'files'
  | 'group'
  | 'list'
  /** Text to read, with nothing to answer. */
  | 'note'

export interface Choice {
  value: unknown
  labels?: Labels
  /** The answer that an `__enumFrom` choice comes from. */
  source?: string
}

/** One of the forms that an answer can take, among which the citizen picks. */
export interface Shape {
  labels?: Labels
  /** The questions that tell it from the other shapes. */
  fields: Labels[]
  kind: Kind
  example?: string
  /** The properties that only this shape asks. */
  owns: string[]
}

export interface ShapeChoice {
  /** The schema pointer of the `oneOf` or `anyOf`. */
  fork: string
  shapes: Shape[]
  picked?: number
}

/** Something wrong with an answer, in no language yet. */
export interface Issue {
  pointer: string
  code: string
  key: MessageKey
  params?: Record<string, string | number>
  /** The pointers of the questions that the message names. */
  others?: string[]
  restriction?: { moment: Moment; type: MomentType }
  /** The author's or a service's own message. */
  labels?: Labels
}

/** Where in the form a question is asked. */
export interface Place {
  /** Rows count as they were typed, blank ones included. */
  pointer: string
  name: string
  /** The keyword that requires an answer. */
  requiredBy?: string
  ui: JsonObject
  role: 'root' | 'property' | 'extra' | 'row' | 'position'
  /** How many recursive groups directly above have nothing typed in them. */
  unopened: number
}

/** What a question's own rules make of what was typed. */
export interface Outcome {
  /** The clean answer. Undefined means not answered. */
  value: unknown
  /** What conditions are tested against: for a group or list, its clean content even when that counts as no answer. */
  content: unknown
  children: Question[]
  /** Its own and its children's. */
  issues: Issue[]
  /** Whether any of the answer was given by the citizen rather than by a `default`. */
  given: boolean
  /** Whether a `default` is part of the answer. */
  hasDefault?: boolean
  /** Whether it may be left as it is although it is required, as an empty list may. */
  mayStayEmpty?: boolean
}

export interface Question extends Place, Outcome {
  kind: Kind
  spec: Spec
  labels: Labels | undefined
  hints: Labels | undefined
  /** What the control shows: the typed answer, or the default. */
  typed: unknown
  /** The typed answer as it is stored, with any record of chosen shapes around it. */
  stored: unknown
  shapes: ShapeChoice[]
  /** A recursive group that is shown only once the citizen asks for it. */
  closed: boolean
}

export interface Scope {
  validator: Validator
  zone: string
  /** On a page: defaults apply, and what the page could not show counts as not answered. */
  filling: boolean
  /** Each combination of rules in force that has been met, so that what follows from it is worked out once. */
  settled: Map<string, Settled>
  names: Map<string, Labels | undefined>
  plans: Map<string, Plan>
  /** Questions by place and rules. One is used again for as long as its typed answer is the same object. */
  asked: Map<string, Question>
}

export const NOT_ANSWERED: Outcome = { value: undefined, content: undefined, children: [], issues: [], given: false }

export const isOptional = (question: Question) => !question.requiredBy || question.mayStayEmpty === true
