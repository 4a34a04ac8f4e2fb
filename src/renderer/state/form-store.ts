import type { ServerError } from '../../contract/api/problems.ts'
import {
  attachedIdsOf,
  createPageEvaluator,
  findQuestion,
  isCheckedRemotely,
  readLabels,
  sameJson,
  storedRows,
  withShape,
  withStored,
  withTyped,
  type Claims,
  type Context,
  type Evaluate,
  type Evaluation,
  type Form,
  type Issue,
  type ListChoice,
  type Question,
  type Shorthands,
  type ValidatorLookup,
} from '../../core/runtime.ts'
import { Checks } from './checks.ts'
import { nextCorrection } from './followed-choices.ts'
import { FieldMetaMap } from './field-meta.ts'
import type { Services } from './services.ts'
import { Uploads } from './uploads.ts'

/** What the host may change at any time. */
export interface FormStoreOptions extends Services {
  now?(): Date
  context?: Context
  shorthands?: Shorthands
  claims?: Claims
  /** Answers that the host supplied. Those of `readOnly` questions cannot be changed. */
  prefilled?: unknown
  /** For the page on which a promised file is sent, where it cannot be promised again. */
  isKeepingPromise?: boolean
}

/** A form being filled in: the answers as typed, and all that is under way. It lives outside React. */
export class FormStore {
  form: Form
  typed: unknown
  evaluation: Evaluation
  options: FormStoreOptions
  /** Counts the citizen's own changes. */
  edits = 0
  readonly marks = new FieldMetaMap()
  /** What lists have said of answers, by `choiceKey`. */
  readonly lookedUp = new Map<string, ListChoice | null>()
  readonly checks = new Checks(
    () => this.options,
    () => this.refresh(),
  )
  readonly uploads = new Uploads(
    this.marks,
    () => this.options,
    () => this.refresh(),
    () => this.#notify(),
  )
  #evaluate: Evaluate
  #editing: string | undefined
  #lastRowKey = 0
  readonly #listeners = new Set<() => void>()

  constructor(form: Form, validators: ValidatorLookup, typed: unknown, options: FormStoreOptions) {
    this.form = form
    this.options = options
    this.#evaluate = createPageEvaluator(form, validators)
    this.evaluation = this.#evaluateUntilStable(typed)
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Takes another version of the form, keeping the answers. */
  setForm(form: Form, validators: ValidatorLookup): void {
    if (form === this.form) return
    this.form = form
    this.#evaluate = createPageEvaluator(form, validators)
    this.refresh()
  }

  /** Takes answers from elsewhere, such as a draft. */
  setAnswers(typed: unknown): void {
    if (typed === this.typed) return
    // A host may hand back a copy of what it was given, which is no reason to forget what can be undone.
    const others = !sameJson(typed, this.typed) && { removals: undefined }
    for (const [pointer] of this.marks.entries())
      this.marks.set(pointer, { followed: undefined, cleared: undefined, ...others })
    this.#commit(typed)
  }

  /** Evaluates again, since the clock or something under way has moved on. */
  refresh(): void {
    this.#commit(this.typed)
  }

  answer(pointer: string, typed: unknown): void {
    this.#edit(pointer, (question) => {
      this.#editing = pointer
      if (question.spec.enumFrom)
        this.marks.set(pointer, { cleared: false, followed: undefined, chosenBefore: undefined })
      return withTyped(this.evaluation, question, typed)
    })
  }

  /** The citizen has moved on from a question, or asks for its check again. */
  leave(pointer: string): void {
    const question = this.evaluation.questions.get(pointer)
    this.#editing = undefined
    if (!question || !isCheckedRemotely(question)) return
    this.checks.start(question, this.evaluation)
    this.refresh()
  }

  pickShape(pointer: string, union: string, index: number | undefined): void {
    this.#edit(pointer, (question) => withStored(this.evaluation, question, withShape(question, union, index)))
  }

  /** Keys that stay with a list's rows when they move. */
  rowKeys(list: Question): number[] {
    const known = this.marks.at(list.pointer).rowKeys ?? []
    if (known.length === list.children.length) return known
    const rowKeys = list.children.map((_, index) => known[index] ?? ++this.#lastRowKey)
    this.marks.set(list.pointer, { rowKeys })
    return rowKeys
  }

  /** `order` lists the present index of each row to keep. An index past the end is a new row, holding `added`. */
  arrangeRows(pointer: string, order: number[], added: unknown = null): void {
    this.#edit(pointer, (list) => {
      const [rows, keys] = [storedRows(list), this.rowKeys(list)]
      this.marks.reorder(pointer, order)
      this.marks.set(pointer, { rowKeys: order.map((index) => keys[index] ?? ++this.#lastRowKey) })
      this.#editing = undefined
      return withTyped(
        this.evaluation,
        list,
        order.map((index) => (index < rows.length ? rows[index] : added)),
      )
    })
  }

  attach(pointer: string, files: File[]): void {
    this.#edit(pointer, ({ kind, spec: { upload } }) => {
      if (kind === 'file') this.uploads.drop(pointer, () => true)
      for (const file of kind === 'file' ? files.slice(0, 1) : files)
        if (upload) this.uploads.start(pointer, file, upload)
      return this.typed
    })
  }

  /** Cancels a transfer, and with `again` starts it anew. */
  dropTransfer(pointer: string, key: number, again = false): void {
    const transfer = this.marks.at(pointer).transfers?.find((candidate) => candidate.key === key)
    this.#edit(pointer, () => {
      this.uploads.drop(pointer, (candidate) => candidate === transfer)
      if (transfer && again) this.uploads.start(pointer, transfer.file, transfer.limits)
      return this.typed
    })
  }

  /** Puts the server's errors on their questions. Each stays until its answer changes, or the citizen goes on. */
  setServerErrors(errors: ServerError[]): void {
    for (const error of errors) {
      const { pointer, value } = findQuestion(this.evaluation.root, error.pointer)
      const key = error.code === 'upload' || error.code === 'validation_api' ? error.code : undefined
      const labels = readLabels(error.labels ?? (error.code === 'upload' ? undefined : error.message))
      const issue: Issue = { pointer, code: error.code, key: key ?? 'notAllowed', labels }
      this.marks.set(pointer, { flagged: true, serverError: { issue, value } })
    }
    this.refresh()
  }

  dispose(): void {
    this.checks.forget()
    this.uploads.dispose()
  }

  #edit(pointer: string, change: (question: Question) => unknown): void {
    const question = this.evaluation.questions.get(pointer)
    if (!question) return
    this.edits++
    this.#commit(change(question))
  }

  #commit(typed: unknown): void {
    this.evaluation = this.#evaluateUntilStable(typed)
    for (const [pointer, { serverError, flagged, transfers }] of this.marks.entries()) {
      const question = this.evaluation.questions.get(pointer)
      const stands = serverError && sameJson(serverError.value, question?.value)
      if (serverError && !stands) this.marks.set(pointer, { serverError: undefined })
      if (!flagged) continue
      const checkResult = question ? this.checks.resultOf(question, this.evaluation)?.status : undefined
      const isWrong =
        stands || this.evaluation.issues.has(pointer) || (checkResult && checkResult !== 'passed') || transfers?.length
      if (!isWrong) this.marks.set(pointer, { flagged: false })
    }
    this.#notify()
  }

  #notify(): void {
    for (const listener of [...this.#listeners]) listener()
  }

  /** Evaluates, then makes the changes that follow by themselves: arrived files, and choices whose source changed. */
  #evaluateUntilStable(given: unknown): Evaluation {
    const { now, context = 'create', shorthands, claims } = this.options
    const isRefused = (question: Question, within: Evaluation) =>
      this.checks.resultOf(question, within)?.status === 'refused'
    const evaluationOptions = {
      // A copy, because an evaluation is confirmed later, and must then know no more than it did.
      lookedUp: new Map(this.lookedUp),
      now: now?.() ?? new Date(),
      context,
      shorthands,
      claims,
      isRefused,
    }
    this.typed = given
    for (let round = 0; ; round++) {
      const evaluation = this.#evaluate(this.typed, evaluationOptions)
      const change = this.#nextArrival(evaluation) ?? nextCorrection(evaluation, this.marks, this.#editing)
      if (!change || round > evaluation.questions.size) return evaluation
      this.typed = withTyped(evaluation, change.question, change.typed)
    }
  }

  /** A file that arrives while its question does not apply waits until it does again. */
  #nextArrival({ questions }: Evaluation): { question: Question; typed: unknown } | undefined {
    for (const [pointer, { transfers }] of this.marks.entries()) {
      const ids = transfers?.flatMap(({ id }) => id ?? []) ?? []
      const question = questions.get(pointer)
      if (ids.length === 0 || !question) continue
      this.uploads.drop(pointer, ({ id }) => id !== undefined)
      return { question, typed: question.kind === 'files' ? [...attachedIdsOf(question), ...ids] : ids[0] }
    }
    return undefined
  }
}
