import type { Link } from '../../evaluate/links/links.ts'
import type { QuestionSpec } from '../../evaluate/question.ts'
import type { Lists } from '../../lists/list.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Random } from '../random.ts'

/** All that there is to go on in thinking of answers to one question. They are only guesses: the evaluator judges. */
export interface Prompt {
  spec: QuestionSpec
  link: Link | undefined
  /** The nodes of conditions and branches that test the answer, and for a multiple choice its entries. */
  tests: SchemaNode[]
  /** Where an expression reads the answer: the values that expressions mention or read. */
  related: unknown[] | undefined
  /** The answer that it has so far. */
  current: unknown
  /** Counts the answers given, so that no two are alike. */
  serial: number
  now: Date
  zone: string
  lists: Lists | undefined
  random: Random
  /** Whether a value passes the question's own keywords, which is far quicker to tell than the whole verdict. */
  passes(value: unknown): boolean
}
