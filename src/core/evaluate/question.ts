import type { Moment, MomentType, PeriodType } from '../dates/moment.ts'
import type { JsonObject } from '../json.ts'
import type { Labels } from '../labels.ts'
import type { TextKey } from '../../locales/keys.ts'
import type { SchemaNode } from '../schema/node.ts'
import { memoised } from '../memoised.ts'

/** The kinds of question, as keys, so that a directive can add its own. */
export interface QuestionKinds extends Record<MomentType, true> {
  text: true
  number: true
  /** One of several, yes or no included. */
  choice: true
  /** A box that has to be ticked. */
  tick: true
  /** Any number of several. */
  choices: true
  file: true
  files: true
  group: true
  list: true
  /** Text to read, with nothing to answer. */
  note: true
}

export type QuestionKind = keyof QuestionKinds

/** What directives say about a question. Each adds its own optional members, in its `meaning.ts`. */
export interface DirectiveFacts {
  /** Set where the choices come from a link, and not from the schema. */
  hasLinkedChoices?: boolean
}

/** All that the nodes in force say about one answer, whatever was typed. */
export interface QuestionSpec extends DirectiveFacts {
  nodes: SchemaNode[]
  kind: QuestionKind
  /** Undefined where any type will do. */
  types: string[] | undefined
  format: string | undefined
  title: Labels | undefined
  description: Labels | undefined
  choices: Choice[] | undefined
  /** Values that an otherwise open answer may also take. */
  suggestions: unknown[]
  default: unknown
  readOnly: boolean
  /** Whether null passes, and whether the author also said so. */
  allowsNull: boolean
  nullable: boolean
  /** For a list that is asked as one question: its entries. */
  item?: QuestionSpec
}

export interface Choice {
  value: unknown
  labels?: Labels
  hints?: Labels
  /** The answer that an `__enumFrom` choice comes from. */
  source?: string
}

/** One of the forms that an answer can take, among which the citizen picks. */
export interface Shape {
  labels?: Labels
  /** The questions that tell it from the other shapes. */
  fields: Labels[]
  kind: QuestionKind
  example?: string
  /** The properties that only this shape asks. */
  owns: string[]
}

export interface ShapeChoice {
  /** The schema pointer of the `oneOf` or `anyOf`. */
  union: string
  shapes: Shape[]
  picked?: number
}

/** Something wrong with an answer, in no language yet. */
export interface Issue {
  pointer: string
  code: string
  key: TextKey
  params?: Record<string, string | number>
  /** The pointers of the questions that the message names. */
  others?: string[]
  restriction?: { moment: Moment; type: PeriodType }
  /** The author's or a service's own message. */
  labels?: Labels
}

/** Where in the form a question is asked. */
export interface QuestionLocation {
  /** Rows count as they were typed, blank ones included. */
  pointer: string
  name: string
  /** The keyword that requires an answer. */
  requiredBy?: string
  ui: JsonObject
  role: 'root' | 'property' | 'extra' | 'row' | 'position'
  /** How many recursive groups directly above have nothing typed in them. */
  unopened: number
  /** Whether another property of its group takes its name from the same definition. */
  sharesLabel?: boolean
}

/** What a question's own nodes make of what was typed. */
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

export interface Question extends QuestionLocation, Outcome {
  kind: QuestionKind
  spec: QuestionSpec
  labels: Labels | undefined
  hints: Labels | undefined
  /** What the control shows: the typed answer, or the default. */
  typed: unknown
  /** The answer that was judged. For a box that was emptied it is undefined, while `typed` is the empty text. */
  judged: unknown
  /** The typed answer as it is stored, with any record of chosen shapes around it. */
  stored: unknown
  shapes: ShapeChoice[]
  /** A recursive group that is shown only once the citizen asks for it. */
  closed: boolean
  /** Set where its shapes were not recorded and the answer fits several: the ones that were taken. */
  guess?: string
  /** Beside a `guess`: whether other shapes take the answer as it stands too. */
  isAmbiguous?: boolean
  /** Whether a directive has put its answer in, whatever was typed. */
  isLocked?: boolean
  /** Whether that answer is a claim of the citizen's identity. */
  isVerified?: boolean
}

export const NOT_ANSWERED: Outcome = { value: undefined, content: undefined, children: [], issues: [], given: false }

export const isOptional = (question: Question) => !question.requiredBy || question.mayStayEmpty === true

const byName = memoised((children: Question[]) => new Map(children.map((child) => [child.name, child])))

/** Up to this many, a search costs less than an index. */
const FEW_CHILDREN = 16

export function childNamed({ children }: Outcome, name: string): Question | undefined {
  return children.length > FEW_CHILDREN ? byName(children).get(name) : children.find((child) => child.name === name)
}

/** The question itself, and all within it. */
export const countQuestions = ({ children }: Question): number =>
  children.reduce((count, child) => count + countQuestions(child), 1)
