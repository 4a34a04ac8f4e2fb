import { createPageEvaluator } from '../evaluate/evaluate.ts'
import type { Evaluation, EvaluationOptions, Form } from '../evaluate/evaluation.ts'
import type { Question } from '../evaluate/question.ts'
import type { Slot } from '../lint/outline/outline.ts'
import { parentPointer } from '../pointer.ts'
import { compileValidators } from '../validator/compiler.ts'
import { createValidator, type Validator } from '../validator/validator.ts'
import { expressionClues, nameOf, type ExpressionClues } from './clues.ts'
import { Goals, partSlot } from './goals.ts'
import { Random } from './random.ts'

/** The questions that may be evaluated in all. It is no time limit, so that every machine finds the same samples. */
const EFFORT = 40_000_000
/** What one evaluation costs besides its questions. */
const OVERHEAD = 200

/** One form, with all that the attempts to fill it in share. */
export class Workbench {
  readonly form: Form
  readonly options: EvaluationOptions
  readonly validator: Validator
  readonly goals: Goals
  readonly clues: ExpressionClues
  readonly random = new Random()
  readonly #evaluate: ReturnType<typeof createPageEvaluator>
  #effort = 0

  constructor(form: Form, options: EvaluationOptions) {
    const validators = compileValidators(form.schema)
    this.form = form
    this.options = options
    this.validator = createValidator(validators)
    this.#evaluate = createPageEvaluator(form, validators)
    this.goals = new Goals(form.schema.root, this.validator)
    this.clues = expressionClues(form.schema, this.goals.slots)
  }

  get isExhausted(): boolean {
    return this.#effort > EFFORT
  }

  /** As a page does, which also makes the server's judgement of any answers that it accepts. */
  evaluate(typed: unknown): Evaluation {
    const page = this.#evaluate(typed, this.options)
    this.#effort += OVERHEAD + page.questions.size
    return page
  }

  slotOf({ pointer, name, role }: Question, page: Evaluation): Slot | undefined {
    if (role === 'root') return this.goals.root
    const parent = page.questions.get(parentPointer(pointer))
    const outer = parent && this.slotOf(parent, page)
    return outer && partSlot(outer, name, parent.kind === 'list')
  }

  isInExpression(slot: Slot | undefined): boolean {
    return slot !== undefined && this.clues.names.has(nameOf(slot))
  }

  /** The values that expressions mention or read on this page, with the total of each column of numbers. */
  relatedValues(page: Evaluation): unknown[] {
    const values: unknown[] = []
    const totals = new Map<Slot, number>()
    for (const question of page.questions.values()) {
      const { value } = question
      const slot = value === undefined || typeof value === 'object' ? undefined : this.slotOf(question, page)
      if (!slot || !this.isInExpression(slot)) continue
      values.push(value)
      if (typeof value === 'number') totals.set(slot, (totals.get(slot) ?? 0) + value)
    }
    return [...new Set([...this.clues.numbers, ...this.clues.texts, ...totals.values(), ...values])]
  }
}
