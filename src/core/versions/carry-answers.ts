import { isRecord, sameJson, textOf } from '../json.ts'
import { childPointer, parentPointer, pointerKeys } from '../pointer.ts'
import type { Evaluation, Form } from '../evaluate/evaluation.ts'
import type { Question } from '../evaluate/question.ts'
import { unwrapPicks } from '../evaluate/branches/shapes.ts'
import { isShown } from '../directives/steps/steps.ts'
import { declaredNames } from './declared-names.ts'
import { renameQuestions, withCurrentNames } from './renamed-answers.ts'

/** Typed answers as one version of a form reads them. */
export interface EvaluatedForm {
  form: Form
  evaluation: Evaluation
}

export type ChangeReason =
  | 'removed'
  /** Asked under another name, or in another group. */
  | 'moved'
  /** Still in the form, but its condition is no longer met. */
  | 'notApplicable'
  | 'choiceWithdrawn'
  | 'retyped'
  | 'defaultChanged'
  /** An answer that did not count before: a new default, or one whose condition is now met. */
  | 'added'

export interface AnswerChange {
  pointer: string
  reason: ChangeReason
  /** The question with its answer, in the earlier version. */
  before?: Question
  /** What was typed, where no earlier version can say what it meant. */
  typed?: string[]
  /** The question at the same place now. */
  after?: Question
}

type Names = ReturnType<typeof declaredNames>

const isContainer = ({ kind }: Question) => kind === 'group' || kind === 'list'
const isChoice = ({ kind }: Question) => kind === 'choice' || kind === 'choices'
const isFile = ({ kind }: Question) => kind === 'file' || kind === 'files'

/**
 * The one place where answers pass from one version of a form to another. `adopt` gets the typed answers for the
 * `next` version, and evaluates them. Only `__renamedFrom` moves one: the result lists each that no longer reads as it did.
 * `before` is undefined where the earlier version cannot be had.
 */
export function carryAnswers(
  given: unknown,
  before: EvaluatedForm | undefined,
  next: Form,
  adopt: (typed: unknown) => EvaluatedForm,
): AnswerChange[] {
  const typed = withCurrentNames(next.schema, given)
  const after = adopt(typed)
  const earlier = before && underCurrentNames(before.evaluation, next)
  const names = {
    before: declaredNames(before?.form.document.schema),
    after: declaredNames(after.form.document.schema),
  }
  const compared = earlier ? compareVersions(earlier, after.evaluation, names) : []
  // What the earlier version declares has been compared above, or was already hidden there.
  const unread = findUnread(typed, '', after.evaluation, names.after).filter(
    ({ pointer, reason }) =>
      !earlier ||
      (reason === 'removed' && !earlier.questions.has(pointer) && !names.before.has(pointerKeys(pointer).at(-1) ?? '')),
  )
  return [...compared, ...unread]
}

/** An earlier version's questions where the next one has them. `originals` leads back to each as it was asked. */
function underCurrentNames({ root: earlierRoot }: Evaluation, next: Form) {
  const { root, originals } = renameQuestions(next.schema, earlierRoot)
  return { root, originals, questions: new Map([...originals.keys()].map((question) => [question.pointer, question])) }
}

/** The questions whose answers are part of the clean answers. */
function answersOf({ root }: Pick<Evaluation, 'root'>): Map<string, Question> {
  const answers = new Map<string, Question>()
  function visit(question: Question): void {
    if (question.value === undefined || question.value === null || question.kind === 'note') return
    if (isContainer(question)) question.children.forEach(visit)
    else answers.set(question.pointer, question)
  }
  visit(root)
  return answers
}

function compareVersions(
  earlier: ReturnType<typeof underCurrentNames>,
  later: Evaluation,
  names: Record<'before' | 'after', Names>,
) {
  const [oldAnswers, newAnswers] = [answersOf(earlier), answersOf(later)]
  const newQuestions = [...later.questions.values()].filter(({ pointer }) => !earlier.questions.has(pointer))
  const newLabels = new Set(newQuestions.map(({ labels }) => JSON.stringify(labels)))
  const declaresMore = (one: Names, other: Names, name: string) =>
    [...(one.get(name) ?? [])].some((path) => !other.get(name)?.has(path))

  function whyNotAsked(question: Question): ChangeReason {
    let outermost = question
    for (let at = question.pointer; !later.questions.has(at); at = parentPointer(at)) {
      outermost = earlier.questions.get(at) ?? outermost
    }
    const holder = parentPointer(outermost.pointer)
    if (later.questions.get(holder)?.kind !== earlier.questions.get(holder)?.kind) return 'retyped'
    const gone = [outermost, question].filter(({ name }) => declaresMore(names.before, names.after, name))
    if (gone.length === 0) return outermost.role === 'property' ? 'notApplicable' : 'removed'
    const isElsewhere = ({ name, labels }: Question) =>
      declaresMore(names.after, names.before, name) || (labels && newLabels.has(JSON.stringify(labels)))
    return gone.some(isElsewhere) ? 'moved' : 'removed'
  }

  function whyChanged(before: Question, after: Question | undefined): ChangeReason | undefined {
    if (!after) return whyNotAsked(before)
    if (sameJson(before.value, newAnswers.get(after.pointer)?.value)) {
      const isNowWrong = before.kind !== after.kind && later.issues.has(after.pointer)
      return isNowWrong || isFile(before) !== isFile(after) ? 'retyped' : undefined
    }
    if (!before.given) return 'defaultChanged'
    const keepsKind = isChoice(before) && after.kind === before.kind
    const isWithdrawn = after.value === undefined || !after.given || Array.isArray(after.value)
    return keepsKind && isWithdrawn ? 'choiceWithdrawn' : 'retyped'
  }

  const changes: AnswerChange[] = []
  for (const [pointer, before] of oldAnswers) {
    const after = later.questions.get(pointer)
    const reason = whyChanged(before, after)
    if (reason && (before.given || isShown(before)))
      changes.push({ pointer, reason, before: earlier.originals.get(before), after })
  }
  for (const [pointer, after] of newAnswers) {
    // An answer to a question that is new can only have been typed since.
    const wasHidden = !earlier.questions.has(pointer) && names.before.get(after.name)?.size
    const isUnseen = after.given ? wasHidden && !declaresMore(names.after, names.before, after.name) : isShown(after)
    if (isUnseen && !oldAnswers.has(pointer)) changes.push({ pointer, reason: 'added', after })
  }
  return changes
}

function textsIn(stored: unknown): string[] {
  const { typed } = unwrapPicks(stored)
  if (typeof typed === 'object' && typed !== null) return Object.values(typed).flatMap(textsIn)
  return [textOf(typed ?? '').trim()].filter(Boolean)
}

/** What was typed and has no part in the answers, as far as that can be told from one version alone. */
function findUnread(stored: unknown, pointer: string, evaluation: Evaluation, names: Names): AnswerChange[] {
  const { typed } = unwrapPicks(stored)
  const after = evaluation.questions.get(pointer)
  const isOpened = after?.kind === 'group' ? isRecord(typed) : after?.kind === 'list' && Array.isArray(typed)
  if (isOpened) {
    return Object.entries(typed as object).flatMap(([key, part]) =>
      findUnread(part, childPointer(pointer, key), evaluation, names),
    )
  }
  const texts = textsIn(typed)
  if (texts.length === 0) return []
  if (!after) {
    const reason = names.has(pointerKeys(pointer).at(-1) ?? '') ? 'notApplicable' : 'removed'
    return [{ pointer, reason, typed: texts }]
  }
  const isWhole = after.given && (after.kind !== 'choices' || textsIn(after.value).length >= texts.length)
  return isWhole ? [] : [{ pointer, reason: isChoice(after) ? 'choiceWithdrawn' : 'retyped', typed: texts, after }]
}
