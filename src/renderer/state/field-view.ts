import {
  attachedIdsOf,
  isCheckedRemotely,
  isOptional,
  isShown,
  listOf,
  needsUserInput,
  sameJson,
  uiOption,
  valueAt,
  type Link,
  type Question,
} from '../../core/runtime.ts'
import type { CheckResult } from './checks.ts'
import type { FormStore } from './form-store.ts'
import { shownError, type FieldError } from './field-errors.ts'
import type { Removal } from './field-meta.ts'
import { lastRemoval } from './removals.ts'
import type { FileInfo } from './services.ts'
import type { Transfer } from './transfer.ts'

/** All that one question draws. A keystroke changes one view, so that one question is drawn again. */
export interface FieldView {
  /** For a group or list it may be out of date in its children, which have views of their own. */
  question: Question
  optional: boolean
  locked: boolean
  link?: Link
  error?: FieldError
  checkResult?: CheckResult
  /** Whether an earlier choice is no longer offered. */
  cleared: boolean
  returned?: boolean
  parts?: { key: string | number; pointer: string; name: string }[]
  removal?: Removal
  transfers?: Transfer[]
  files?: { id: string; info?: FileInfo }[]
}

/** An error has to lead to something on the page, so it brings out even a hidden question. */
export function isDrawn(store: FormStore, question: Question): boolean {
  if (store.evaluation.stop?.unreached.has(question.pointer)) return false
  return isShown(question) || store.evaluation.issues.has(question.pointer) || question.issues.length > 0
}

function isLocked(store: FormStore, question: Question): boolean {
  const { spec, ui, pointer } = question
  if (question.isLocked) return true
  if (!spec.readOnly && uiOption(ui, 'readonly') !== true && uiOption(ui, 'disabled') !== true) return false
  return !needsUserInput(question) || valueAt(store.options.prefilled, pointer) !== undefined
}

function hasLostChoice({ kind, typed, value }: Question): boolean {
  if (kind === 'choices') return listOf(typed).length > listOf(value).length
  return kind === 'choice' && (typed ?? '') !== '' && (value ?? undefined) === undefined
}

function viewOf(store: FormStore, pointer: string): FieldView | undefined {
  const { evaluation, marks, checks, uploads } = store
  const question = evaluation.questions.get(pointer)
  if (!question) return undefined
  const { kind, children } = question
  const link = evaluation.links.get(pointer)
  const keys = kind === 'list' ? store.rowKeys(question) : undefined
  const ids = attachedIdsOf(question)
  return {
    question,
    optional: isOptional(question) && !link?.mandatory,
    locked: isLocked(store, question),
    link,
    error: shownError(store, question),
    checkResult: checks.resultOf(question, evaluation),
    cleared: marks.at(pointer).cleared === true || hasLostChoice(question),
    returned: marks.at(pointer).returned,
    parts:
      kind === 'group' || keys
        ? children.flatMap((child, index) =>
            keys || isDrawn(store, child)
              ? { key: keys?.[index] ?? child.name, pointer: child.pointer, name: child.name }
              : [],
          )
        : undefined,
    removal: lastRemoval(store, question),
    transfers: marks.at(pointer).transfers,
    files: ids.length > 0 ? ids.map((id) => ({ id, info: uploads.info(id) })) : undefined,
  }
}

function sameQuestion(a: Question, b: Question): boolean {
  if (a === b) return true
  const isContainer = a.kind === 'group' || a.kind === 'list'
  return (
    isContainer &&
    a.spec === b.spec &&
    a.kind === b.kind &&
    a.closed === b.closed &&
    a.requiredBy === b.requiredBy &&
    a.pointer === b.pointer &&
    sameJson(a.shapes, b.shapes)
  )
}

function sameView(a: FieldView | undefined, b: FieldView | undefined): boolean {
  if (!a || !b) return a === b
  return (
    sameQuestion(a.question, b.question) &&
    a.optional === b.optional &&
    a.locked === b.locked &&
    a.cleared === b.cleared &&
    a.returned === b.returned &&
    a.checkResult === b.checkResult &&
    a.removal === b.removal &&
    a.transfers === b.transfers &&
    sameJson(a.link, b.link) &&
    sameJson(a.error, b.error) &&
    sameJson(a.parts, b.parts) &&
    sameJson(a.files, b.files)
  )
}

/** Whether a view rests on nothing but its question, its mark and its issue. */
export function isSelfContained({ question, link, files, parts }: FieldView): boolean {
  return !link && !files && !isCheckedRemotely(question) && (parts?.length ?? 0) === question.children.length
}

/** Reads one question's view. It is the same object for as long as there is nothing new to draw. */
export function viewReader(store: FormStore, pointer: string): () => FieldView | undefined {
  let view: FieldView | undefined
  let [lastQuestion, lastMeta, lastIssue]: unknown[] = []
  return () => {
    const question = store.evaluation.questions.get(pointer)
    const mark = store.marks.at(pointer)
    const issue = mark.flagged && store.evaluation.issues.get(pointer)
    if (view && question === lastQuestion && mark === lastMeta && issue === lastIssue && isSelfContained(view))
      return view
    ;[lastQuestion, lastMeta, lastIssue] = [question, mark, issue]
    const fresh = viewOf(store, pointer)
    if (!sameView(view, fresh)) view = fresh
    return view
  }
}
