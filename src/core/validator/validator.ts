import { NodeMap } from '../schema/node-map.ts'
import type { SchemaNode } from '../schema/node.ts'

export interface AjvError {
  keyword: string
  instancePath: string
  params: Record<string, unknown>
}

/** A function as Ajv makes them, at run time or ahead of it. */
export interface ValidateFunction {
  (value: unknown): boolean
  errors?: AjvError[] | null
}

/** Finds a validate function by its key. */
export type ValidatorLookup = (key: string) => ValidateFunction | undefined

/** The key of the validate function for a node's own assertions. Nodes that assert the same share one. */
export const assertionKey = (node: SchemaNode) => JSON.stringify(node.assertions)

/** The key of the validate function for a whole sub-schema. Only the root, and what `testedNodes` lists, have one. */
export const subSchemaKey = (node: SchemaNode) => `#${node.pointer}`

/** The key of the validate function that tests a name against an entry of `patternProperties`. */
export const patternKey = (source: string) => `/${source}`

/** The key of the validate function that is `resetBudget`. A form with no slow pattern may lack it. */
export const BUDGET_KEY = 'budget'

/** The sub-schemas of a node whose verdict the core asks for. */
export function testedNodes(node: SchemaNode): SchemaNode[] {
  return [node.if, node.not, ...node.unions.flatMap((union) => union.branches)].filter((tested) => tested !== undefined)
}

/**
 * Judges values. Addressed by the core alone, so the same code runs on compiled and on precompiled validate functions.
 */
export interface Validator {
  /**
   * Runs one evaluation, in which slow patterns share a number of steps. Past it they refuse, and `onSpent` is told.
   */
  withinBudget<Result>(evaluate: () => Result, onSpent?: () => void): Result
  /** Why a value fails a node's own assertions. */
  assert(node: SchemaNode, value: unknown): AjvError[]
  /** Why a value fails a whole sub-schema. */
  test(node: SchemaNode, value: unknown): AjvError[]
}

/** A text that takes too many steps to match is refused, even where a `not` stands around the pattern. */
function errorsOf(validate: ValidateFunction, value: unknown): AjvError[] {
  try {
    return validate(value) ? [] : (validate.errors ?? [])
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error
    return [{ keyword: 'pattern', instancePath: '', params: {} }]
  }
}

/**
 * Has the nodes test the names of properties through Ajv, which bounds the work. A name that takes too many steps
 * counts as matching, so that it is not dropped in silence but refused with the whole answer.
 */
export function boundNamePatterns(nodes: SchemaNode[], validators: ValidatorLookup): void {
  for (const entry of nodes.flatMap((node) => node.patterns)) {
    entry.pattern = {
      test(name) {
        const validate = validators(patternKey(entry.source)) as ValidateFunction
        return errorsOf(validate, name).every(({ params }) => params.pattern === undefined)
      },
    }
  }
}

const acceptsAll: ValidateFunction = () => true

export function createValidator(validators: ValidatorLookup): Validator {
  const judgeBy = (keyOf: (node: SchemaNode) => string) => {
    const known = new NodeMap<ValidateFunction>()
    function find(node: SchemaNode) {
      const key = keyOf(node)
      // A node that the core adds itself asserts nothing, and is unknown to the compiler.
      const validate = key === '{}' ? acceptsAll : validators(key)
      if (!validate) throw new Error(`The validator was not made for this form: it lacks ${key}`)
      return known.set(node, validate)
    }
    return (node: SchemaNode, value: unknown) => errorsOf(known.get(node) ?? find(node), value)
  }
  return {
    withinBudget(evaluate, onSpent) {
      const resetBudget = validators(BUDGET_KEY)
      resetBudget?.(true)
      try {
        return evaluate()
      } finally {
        if (resetBudget?.(false) === false) onSpent?.()
      }
    },
    assert: judgeBy(assertionKey),
    test: judgeBy(subSchemaKey),
  }
}
