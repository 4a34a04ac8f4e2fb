import type { ServerError } from '../../core/api.ts'
import type { Shorthands } from '../../core/dates/bounds.ts'
import type { Context } from '../../core/form.ts'
import { listOf, sameJson } from '../../core/json.ts'
import { readLabels } from '../../core/labels.ts'
import { storedRows, withStored, withTyped } from '../../core/questions/edit.ts'
import { createEvaluator, type Evaluate, type Evaluation, type Form } from '../../core/questions/evaluate.ts'
import type { Issue, Question } from '../../core/questions/question.ts'
import { withShape } from '../../core/questions/shapes.ts'
import { locate } from '../../core/questions/whole-answer.ts'
import type { Pieces } from '../../core/validator/validator.ts'
import { isCheckedRemotely } from '../../core/questions/remote-answers.ts'
import { Checks } from './checks.ts'
import { nextCorrection } from './followed-choices.ts'
import { Marks } from './marks.ts'
import type { Services } from './services.ts'
import { Uploads } from './uploads.ts'

/** What the host may change at any time. */
export interface Surroundings extends Services {
  now?(): Date
  context?: Context
  shorthands?: Shorthands
  /** Answers that the host supplied. Those of `readOnly` questions cannot be changed. */
  prefilled?: unknown
}

/** A form being filled in: the answers as typed, and all that is under way. It lives outside React. */
export class FormSession {
  form: Form
  typed: unknown
  evaluation: Evaluation
  surroundings: Surroundings
  /** Counts the citizen's own changes. */
  edits = 0
  readonly marks = new Marks()
  readonly checks = new Checks(
    () => this.surroundings,
    () => this.refresh(),
  )
  readonly uploads = new Uploads(
    this.marks,
    () => this.surroundings,
    () => this.refresh(),
    () => this.#tell(),
  )
  #evaluate: Evaluate
  #editing: string | undefined
  #lastRowKey = 0
  readonly #listeners = new Set<() => void>()

  constructor(form: Form, pieces: Pieces, typed: unknown, surroundings: Surroundings) {
    this.form = form
    this.surroundings = surroundings
    this.#evaluate = createEvaluator(form, pieces, true)
    this.evaluation = this.#settle(typed)
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Takes another version of the form, keeping the answers. */
  setForm(form: Form, pieces: Pieces): void {
    if (form === this.form) return
    this.form = form
    this.#evaluate = createEvaluator(form, pieces, true)
    this.refresh()
  }

  /** Takes answers from elsewhere, such as a draft. */
  setAnswers(typed: unknown): void {
    if (typed === this.typed) return
    for (const [pointer] of this.marks.entries()) this.marks.set(pointer, { followed: undefined, cleared: undefined })
    this.#commit(typed)
  }

  /** Evaluates again, since the clock or something under way has moved on. */
  refresh(): void {
    this.#commit(this.typed)
  }

  answer(pointer: string, typed: unknown): void {
    this.#edit(pointer, (question) => {
      this.#editing = pointer
      if (question.spec.enumFrom) this.marks.set(pointer, { cleared: false, followed: undefined })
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

  pickShape(pointer: string, fork: string, index: number | undefined): void {
    this.#edit(pointer, (question) => withStored(this.evaluation, question, withShape(question, fork, index)))
  }

  /** Keys that stay with a list's rows when they move. */
  rowKeys(list: Question): number[] {
    const known = this.marks.at(list.pointer).rowKeys ?? []
    if (known.length === list.children.length) return known
    const rowKeys = list.children.map((_, index) => known[index] ?? ++this.#lastRowKey)
    this.marks.set(list.pointer, { rowKeys })
    return rowKeys
  }

  /** `order` lists the present index of each row to keep. An index past the end is a new row. */
  arrangeRows(pointer: string, order: number[]): void {
    this.#edit(pointer, (list) => {
      const [rows, keys] = [storedRows(list), this.rowKeys(list)]
      for (const { transfers = [] } of this.marks.reorder(pointer, order))
        for (const { stop } of transfers) stop.abort()
      this.marks.set(pointer, { rowKeys: order.map((index) => keys[index] ?? ++this.#lastRowKey) })
      this.#editing = undefined
      return withTyped(
        this.evaluation,
        list,
        order.map((index) => rows[index] ?? null),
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
  refuse(errors: ServerError[]): void {
    for (const error of errors) {
      const { pointer, value } = locate(this.evaluation.root, error.pointer)
      const key = error.code === 'upload' || error.code === 'validation_api' ? error.code : undefined
      const labels = readLabels(error.labels ?? (error.code === 'upload' ? undefined : error.message))
      const issue: Issue = { pointer, code: error.code, key: key ?? 'notAllowed', labels }
      this.marks.set(pointer, { flagged: true, refusal: { issue, value } })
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
    this.evaluation = this.#settle(typed)
    for (const [pointer, { refusal, flagged, transfers }] of this.marks.entries()) {
      const question = this.evaluation.questions.get(pointer)
      const stands = refusal && sameJson(refusal.value, question?.value)
      if (refusal && !stands) this.marks.set(pointer, { refusal: undefined })
      const verdict = question && flagged ? this.checks.verdictOn(question, this.evaluation)?.status : undefined
      const isWrong =
        stands || this.evaluation.issues.has(pointer) || (verdict && verdict !== 'passed') || transfers?.length
      if (flagged && !isWrong) this.marks.set(pointer, { flagged: false })
    }
    this.#tell()
  }

  #tell(): void {
    for (const listener of [...this.#listeners]) listener()
  }

  /** Evaluates, then makes the changes that follow by themselves: arrived files, and choices whose source changed. */
  #settle(given: unknown): Evaluation {
    const { now, context = 'create', shorthands } = this.surroundings
    const occasion = { now: now?.() ?? new Date(), context, shorthands }
    this.typed = given
    for (let round = 0; ; round++) {
      const evaluation = this.#evaluate(this.typed, occasion)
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
      return { question, typed: question.kind === 'files' ? [...listOf(question.value), ...ids] : ids[0] }
    }
    return undefined
  }
}
