// What the steps of one evaluation hand to each other. The types refer to one another, so they share a file.
import type { AnswerHooks } from '../directives/meaning.ts'
import type { Labels } from '../labels.ts'
import type { NodeMap } from '../schema/node-map.ts'
import type { SchemaNode, Union } from '../schema/node.ts'
import type { Validator } from '../validator/validator.ts'
import type { EvaluationOptions } from './evaluation.ts'
import type { Question, QuestionLocation, QuestionSpec, Shape, ShapeChoice } from './question.ts'

export type Ask = (
  context: EvaluationContext,
  location: QuestionLocation,
  nodes: SchemaNode[],
  stored: unknown,
) => Question

/** A question that is used again for as long as its nodes, its typed answer and what is supplied are the same. */
export interface Asked {
  nodes: SchemaNode[]
  question: Question
  supplied: unknown
  /** Each round keeps a question of its own, or one would push out the other's on every key. */
  round: number | undefined
  /** What was asked within it, by name. */
  parts: Map<string, Asked> | undefined
  /** What other nodes asked at the same location. */
  next: Asked | undefined
}

export interface EvaluationContext {
  validator: Validator
  zone: string
  /** Those of the directives that the form uses. */
  meanings: AnswerHooks[]
  input: InputSource
  /** Those of the judgement under way. */
  options?: EvaluationOptions
  /** Each combination of nodes in force that has been met, so that what follows from it is worked out once. */
  resolution: Map<string, Resolution>
  /** Of those, what a single node starts from. */
  starts: NodeMap<Resolution>
  names: Map<string, Labels | undefined>
  plans: Map<string, Plan>
  /** What was asked of the root, and so of all within it. */
  asked: Map<string, Asked>
  /** How many more questions may be built, which bounds the time and memory that one request can take. */
  budget: number
  /** By pointer, JSON that a directive's `input` reads there or further in. A question is asked again when it changes. */
  supplied?: ReadonlyMap<string, unknown>
  /** Counts the times that a directive has supplied something else for the same typed answers. */
  round?: number
  /** Each `guess` that a link has refused, after its pointer. */
  refusedGuesses?: ReadonlySet<string>
}

/** A node in force. */
export interface Layer {
  node: SchemaNode
  /** The answers that put it in force. Its questions follow them, and it does not narrow their choices. */
  reads: string[]
  /** The answers that picked it among the branches of a union, about which it has nothing more to say. */
  pickedBy: string[]
}

/** Which nodes are in force, given the answers so far. */
export interface Resolution {
  base: SchemaNode[]
  layers: Layer[]
  shapes: ShapeChoice[]
  /** The branches that each of `shapes` offers, by its `union`. */
  branches: Map<string, SchemaNode[]> | undefined
  /** Unions that no branch is in force for yet, each with the question that it waits for. */
  undecided: { union: Union; name?: string }[]
  /** Whether an answer could change any of this. */
  conditional: boolean
  /** False when the conditions contradict each other, so that no answer may be dropped on their word. */
  hides: boolean
  /** What follows from it alone, once that has been worked out. */
  spec: QuestionSpec | undefined
  members: Member[] | undefined
}

/** A property that a group asks. */
export interface Member {
  name: string
  nodes: SchemaNode[]
  requiredBy?: string
  /** Named by the citizen rather than by the schema. */
  isExtra: boolean
  /** Where it was last asked, and in which group. Outside a list, that is the same every time. */
  last?: { group: QuestionLocation; location: QuestionLocation }
}

/** The branch that the citizen picked, by the pointer of its union. */
export type Picks = Record<string, number>

/** What a `oneOf` or `anyOf` means to someone filling in the form. */
export type Plan =
  /** It only judges answers that are asked anyway, or that `asks` adds. */
  | { kind: 'rule'; asks: SchemaNode[] }
  /** The answer to `name` picks the branch. `asks` declares that question where only the branches do. */
  | { kind: 'follow-up'; name: string; asks: SchemaNode[] }
  /** The citizen picks the branch. */
  | { kind: 'shapes'; shapes: Shape[] }

/** What a question is given to judge. */
export interface Input {
  /** Undefined where there is none. */
  answer: unknown
  /** What its control shows. */
  typed: unknown
  /** Only a `given` answer makes the optional group around it count. A `default` counts if the group needs no more. */
  origin: 'given' | 'default' | 'placeholder'
  /** For a list: how many rows to ask at the least, also blank ones and those past its limit. */
  rows?: number
}

/** A question that is about to be judged, and what is stored for it. */
export interface PendingQuestion {
  context: EvaluationContext
  location: QuestionLocation
  spec: QuestionSpec
  resolution: Resolution
  written: unknown
  /** Whether the citizen picked one of its shapes. */
  hasPicked: boolean
}

/** Decides what a question is given to judge. It has no say in the verdict, which is the same everywhere. */
export type InputSource = (
  pending: PendingQuestion,
  judge: (pending: PendingQuestion, input: Input) => Question,
) => Question
