import { listOf, sameJson } from '../../core/json.ts'
import { valueAt } from '../../core/pointer.ts'
import type { Link } from '../../core/questions/links.ts'
import { isOptional, type Question } from '../../core/questions/question.ts'
import { isShown, needsCitizen } from '../../core/questions/steps.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { isCheckedRemotely, uploadIdsOf } from '../../core/questions/remote-answers.ts'
import type { Verdict } from './checks.ts'
import type { FormSession } from './form-session.ts'
import { shownProblem, type Problem } from './problems.ts'
import type { FileInfo } from './services.ts'
import type { Transfer } from './uploads.ts'

/** All that one question draws. A keystroke changes one view, so that one question is drawn again. */
export interface View {
  /** For a group or list it may be out of date in its children, which have views of their own. */
  question: Question
  optional: boolean
  locked: boolean
  link?: Link
  problem?: Problem
  verdict?: Verdict
  /** Whether an earlier choice is no longer offered. */
  cleared: boolean
  parts?: { key: string | number; pointer: string; name: string }[]
  transfers?: Transfer[]
  files?: { id: string; info?: FileInfo }[]
}

/** An error has to lead to something on the page, so it brings out even a hidden question. */
export function isDrawn(session: FormSession, question: Question): boolean {
  return isShown(question) || session.evaluation.issues.has(question.pointer) || question.issues.length > 0
}

function isLocked(session: FormSession, question: Question): boolean {
  const { spec, ui, pointer } = question
  if (!spec.readOnly && uiOption(ui, 'readonly') !== true && uiOption(ui, 'disabled') !== true) return false
  return !needsCitizen(question) || valueAt(session.surroundings.prefilled, pointer) !== undefined
}

function hasLostChoice({ kind, typed, value }: Question): boolean {
  if (kind === 'choices') return listOf(typed).length > listOf(value).length
  return kind === 'choice' && (typed ?? '') !== '' && (value ?? undefined) === undefined
}

function viewOf(session: FormSession, pointer: string): View | undefined {
  const { evaluation, marks, checks, uploads } = session
  const question = evaluation.questions.get(pointer)
  if (!question) return undefined
  const { kind, children } = question
  const link = evaluation.links.get(pointer)
  const keys = kind === 'list' ? session.rowKeys(question) : undefined
  const ids = uploadIdsOf(question)
  return {
    question,
    optional: isOptional(question) && !link?.mandatory,
    locked: isLocked(session, question),
    link,
    problem: shownProblem(session, question),
    verdict: checks.verdictOn(question, evaluation),
    cleared: marks.at(pointer).cleared === true || hasLostChoice(question),
    parts:
      kind === 'group' || keys
        ? children.flatMap((child, index) =>
            keys || isDrawn(session, child)
              ? { key: keys?.[index] ?? child.name, pointer: child.pointer, name: child.name }
              : [],
          )
        : undefined,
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

function sameView(a: View | undefined, b: View | undefined): boolean {
  if (!a || !b) return a === b
  return (
    sameQuestion(a.question, b.question) &&
    a.optional === b.optional &&
    a.locked === b.locked &&
    a.cleared === b.cleared &&
    a.verdict === b.verdict &&
    a.transfers === b.transfers &&
    sameJson(a.link, b.link) &&
    sameJson(a.problem, b.problem) &&
    sameJson(a.parts, b.parts) &&
    sameJson(a.files, b.files)
  )
}

/** Whether a view rests on nothing but its question, its mark and its issue. */
function isSelfContained({ question, link, files, parts }: View): boolean {
  return !link && !files && !isCheckedRemotely(question) && (parts?.length ?? 0) === question.children.length
}

/** Reads one question's view. It is the same object for as long as there is nothing new to draw. */
export function viewReader(session: FormSession, pointer: string): () => View | undefined {
  let view: View | undefined
  let [lastQuestion, lastMark, lastIssue]: unknown[] = []
  return () => {
    const { questions, issues } = session.evaluation
    const question = questions.get(pointer)
    const mark = session.marks.at(pointer)
    const issue = mark.flagged && issues.get(pointer)
    if (view && question === lastQuestion && mark === lastMark && issue === lastIssue && isSelfContained(view))
      return view
    ;[lastQuestion, lastMark, lastIssue] = [question, mark, issue]
    const fresh = viewOf(session, pointer)
    if (!sameView(view, fresh)) view = fresh
    return view
  }
}
