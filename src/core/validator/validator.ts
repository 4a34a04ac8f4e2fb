import type { Rule } from '../schema/rule.ts'

export interface Failure {
  keyword: string
  instancePath: string
  params: Record<string, unknown>
}

/** A function as Ajv makes them, at run time or ahead of it. */
export interface Piece {
  (value: unknown): boolean
  errors?: Failure[] | null
}

/** Finds a piece by its key. */
export type Pieces = (key: string) => Piece | undefined

/** The key of the piece for a rule's own assertions. Rules that assert the same share one. */
export const assertionKey = (rule: Rule) => JSON.stringify(rule.assertions)

/** The key of the piece for a whole sub-schema. Only the root, and what `testedRules` lists, have one. */
export const subSchemaKey = (rule: Rule) => `#${rule.pointer}`

/** The sub-schemas of a rule whose verdict the core asks for. */
export function testedRules(rule: Rule): Rule[] {
  return [rule.if, rule.not, ...rule.forks.flatMap((fork) => fork.branches)].filter((tested) => tested !== undefined)
}

/** Judges values. Addressed by the core alone, so the same code runs on compiled and on precompiled pieces. */
export interface Validator {
  /** Why a value fails a rule's own assertions. */
  assert(rule: Rule, value: unknown): Failure[]
  /** Why a value fails a whole sub-schema. */
  test(rule: Rule, value: unknown): Failure[]
}

export function createValidator(pieces: Pieces): Validator {
  const judgeBy = (keyOf: (rule: Rule) => string) => {
    const known = new Map<Rule, Piece | undefined>()
    return (rule: Rule, value: unknown): Failure[] => {
      if (!known.has(rule)) known.set(rule, pieces(keyOf(rule)))
      const piece = known.get(rule)
      if (!piece) throw new Error(`The validator was not made for this form: it lacks ${keyOf(rule)}`)
      return piece(value) ? [] : (piece.errors ?? [])
    }
  }
  const assert = judgeBy(assertionKey)
  return {
    assert: (rule, value) => (Object.keys(rule.assertions).length > 0 ? assert(rule, value) : []),
    test: judgeBy(subSchemaKey),
  }
}
