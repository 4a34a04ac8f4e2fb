import { sameItems } from '../../evaluate/branches/conditions.ts'
import type { EvaluationContext } from '../../evaluate/context.ts'
import type { Evaluation } from '../../evaluate/evaluation.ts'
import type { Question, QuestionSpec } from '../../evaluate/question.ts'
import { askLeaf } from '../../evaluate/tree/leaf.ts'
import { compileExpression } from '../../expressions/compile.ts'
import { interpret } from '../../expressions/interpret.ts'
import { ResultTooLong } from '../../expressions/numbers.ts'
import { containsQuestion, createAnswerReader, valueOfOutcome, type Place } from '../../expressions/read-answers.ts'
import { asCondition, toJson, type Calendar, type Value } from '../../expressions/values.ts'
import { sameJson } from '../../json.ts'
import { LIMITS } from '../../limits.ts'
import { memoised } from '../../memoised.ts'

/** What a computed question is given in place of a typed answer. */
export interface ComputedAnswer {
  answer?: unknown
  isTooLong?: true
}

interface Result {
  computed: ComputedAnswer
  /** As other expressions read it. */
  value: Value
  /** About as many bytes as it adds to the answers. */
  size: number
}

const MISSING: Result = { computed: {}, value: undefined, size: 0 }
const TOO_LONG: Result = { computed: { isTooLong: true }, value: undefined, size: 0 }

/** A longer chain of computed answers goes on in the next round, which spares the call stack. */
const MAX_CHAIN = 100

export const isComputed = ({ compute, kind }: QuestionSpec) => Boolean(compute) && kind !== 'group' && kind !== 'list'

const containsComputed = containsQuestion(isComputed)
const expressionOf = memoised(({ compute }: QuestionSpec) => compileExpression(compute))

// Questions are reused while their row is unchanged, so these two let a key in one row skip the arithmetic of the rest.
const leafValues = new WeakMap<Question, Value>()
const lastResults = new WeakMap<Question, { inputs: Value[]; result: Result }>()

/** Works out the computed answers of one evaluation, each once, in whatever order they need each other. */
export class Computation {
  readonly read = createAnswerReader((place) => this.#valueAt(place))
  readonly #context: EvaluationContext
  readonly #evaluation: Evaluation
  readonly #calendar: Calendar
  readonly #results = new Map<Question, Result>()
  #chain = 0
  #size = 0

  constructor(context: EvaluationContext, evaluation: Evaluation, calendar: Calendar) {
    this.#context = context
    this.#evaluation = evaluation
    this.#calendar = calendar
  }

  /** For `EvaluationContext.supplied`: each computed answer, and for a group or list those within it. */
  supplyAll(): Map<string, unknown> {
    const supplied = new Map<string, unknown>()
    const visit = (place: Place): unknown => {
      const { question } = place
      const supply = isComputed(question.spec)
        ? this.#resultAt(place).computed
        : question.children
            .filter(containsComputed)
            .flatMap((child) => [child.name, visit({ question: child, parent: place })])
      supplied.set(question.pointer, supply)
      return supply
    }
    const { root } = this.#evaluation
    if (containsComputed(root)) visit({ question: root })
    return supplied
  }

  #valueAt(place: Place): Value {
    const { question } = place
    const isRefused = this.#evaluation.links.get(question.pointer)?.issue !== undefined
    if (isComputed(question.spec) && this.#chain < MAX_CHAIN) {
      const { computed, value } = this.#resultAt(place)
      // What a link said of an earlier result does not hold for this one.
      return isRefused && sameJson(computed.answer, question.judged) ? undefined : value
    }
    if (isRefused) return undefined
    if (!leafValues.has(question))
      leafValues.set(question, valueOfOutcome(question, question.spec, this.#calendar.zone))
    return leafValues.get(question)
  }

  #resultAt(place: Place): Result {
    const { question } = place
    const known = this.#results.get(question)
    if (known) return known
    // An expression that comes back to its own answer finds it missing.
    this.#results.set(question, MISSING)
    this.#chain++
    const result = this.#size > LIMITS.answerBytes ? TOO_LONG : this.#reuseOrCompute(place)
    this.#chain--
    this.#size += result.size
    this.#results.set(question, result)
    return result
  }

  #reuseOrCompute(place: Place): Result {
    const { question } = place
    const compiled = expressionOf(question.spec)
    if (!compiled) return MISSING
    const { expression, references, divides } = compiled
    const inputs = references.map((reference) => this.read(reference, place))
    inputs.push(this.#calendar.today)
    const last = lastResults.get(question)
    if (last && sameItems(last.inputs, inputs)) return last.result

    let result: Result
    try {
      const value = interpret(expression, (reference) => inputs[references.indexOf(reference)], this.#calendar)
      result = this.#judge(question, toJson(question.spec.item ? value : (asCondition(value) ?? value), divides))
    } catch (error) {
      if (!(error instanceof ResultTooLong)) throw error
      result = TOO_LONG
    }
    lastResults.set(question, { inputs, result })
    return result
  }

  /** Others read the answer as it will be stored, and not at all if its own schema refuses it. */
  #judge(question: Question, answer: unknown): Result {
    if (answer === undefined) return MISSING
    const outcome = askLeaf(this.#context, question, question.spec, answer)
    const value = valueOfOutcome(outcome, question.spec, this.#calendar.zone)
    return { computed: { answer }, value, size: JSON.stringify(answer).length }
  }
}
