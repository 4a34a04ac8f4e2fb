import { firstDifference, isRecord, sameJson } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { memoised } from '../memoised.ts'
import { childPointer } from '../pointer.ts'
import { NodeMap } from '../schema/node-map.ts'
import { createValidator, type ValidatorLookup } from '../validator/validator.ts'
import { uploadIdsOf } from './answers/remote-answers.ts'
import { UPLOAD_ID } from './answers/upload-id.ts'
import { asGiven } from './tree/input.ts'
import { judgeForm } from './judge-form.ts'
import { asOnPage } from './tree/page-input.ts'
import { countQuestions, type Issue, type Question } from './question.ts'
import type { EvaluationContext } from './context.ts'
import { findQuestion } from './answers/whole-answer.ts'
import type { Evaluate, Evaluation, Form } from './evaluation.ts'

const MANY_QUESTIONS = 40_000

/** What is needed of the judgement of clean answers. Of the questions within its `root`, only the files are. */
type Confirmation = Pick<Evaluation, 'issues' | 'answers' | 'root'>

function filesIn(question: Question, files: Question[] = []): Question[] {
  if (question.spec.upload) files.push(question)
  for (const child of question.children) filesIn(child, files)
  return files
}

/** Judges answers as they are given. Throws `TooManyQuestions` for those that raise more than the limit. */
export function createEvaluator(form: Form, validators: ValidatorLookup): Evaluate {
  const shared = contextOf(form)(validators)
  const evaluate: Evaluate = (typed, evaluationOptions) => {
    forgetIfMany(shared, form)
    const context = { ...shared, asked: new Map(), refusedGuesses: new Set(evaluationOptions.refusedGuesses) }
    const judge = (answers: unknown) =>
      judgeForm(form, { ...context, budget: LIMITS.questionsAsked }, answers, evaluationOptions)

    /** Gives only the clean answers where two judgements at once would take too much memory. */
    function judgeIfFew(): Evaluation | { clean: unknown } {
      const evaluation = judge(typed)
      if (evaluation.issues.size > 0 || sameJson(evaluation.answers, typed)) return evaluation
      return countQuestions(evaluation.root) > MANY_QUESTIONS
        ? { clean: evaluation.answers }
        : confirmed(evaluation, judge)
    }

    function judgeAndForget(clean: unknown): Confirmation {
      context.asked.clear()
      const { issues, answers, root } = judge(clean)
      context.asked.clear()
      const kept = sameJson(answers, clean) ? clean : answers
      const children = root.children.flatMap((child) => filesIn(child))
      return { issues, answers: kept, root: { ...root, value: kept, content: kept, children } }
    }

    const first = judgeIfFew()
    if (!('clean' in first)) return first
    const confirmation = judgeAndForget(first.clean)
    const evaluation = judge(typed)
    return evaluation.issues.size > 0 ? evaluation : confirmed(evaluation, () => confirmation)
  }
  return (typed, evaluationOptions) => withinBudget([shared], () => evaluate(typed, evaluationOptions))
}

/**
 * Judges what is typed on a page, with its defaults and blank rows. A question whose typed answer is the same object
 * as last time is not asked again, so answers must never be changed in place.
 */
export function createPageEvaluator(form: Form, validators: ValidatorLookup): Evaluate {
  const given: EvaluationContext = { ...contextOf(form)(validators), asked: new Map() }
  forgetIfMany(given, form)
  const page: EvaluationContext = { ...given, input: asOnPage, asked: new Map() }
  return (typed, evaluationOptions) => {
    const judge = (context: EvaluationContext, answers: unknown) =>
      withinBudget([given, page], () => judgeForm(form, context, answers, evaluationOptions))
    const isUntouched = isRecord(typed) && Object.keys(typed).length === 0
    const evaluation = judge(page, isUntouched ? undefined : typed)
    if (evaluation.issues.size > 0) return evaluation

    let issues: Evaluation['issues'] | undefined
    return {
      ...evaluation,
      // Confirming costs as much as judging, and after most keys nothing asks for the issues.
      get issues() {
        return (issues ??= confirmed(evaluation, (answers) => judge(given, answers)).issues)
      },
    }
  }
}

/** What was worked out after the patterns' steps ran out may be wrong, so it is not kept for other answers. */
function withinBudget(contexts: [EvaluationContext, ...EvaluationContext[]], evaluate: () => Evaluation): Evaluation {
  const forget = () =>
    contexts
      .flatMap(({ resolution, starts, plans, asked }) => [resolution, starts, plans, asked])
      .forEach((known) => known.clear())
  return contexts[0].validator.withinBudget(evaluate, forget)
}

/** What follows from a form alone is worked out once for all its evaluators. Each has an `asked` of its own, where answers are. */
const contextOf = memoised((form: Form) => memoised((validators: ValidatorLookup) => createContext(form, validators)))

/** Answers decide which combinations of nodes are met, so a server must not remember them without end. */
function forgetIfMany({ resolution, starts }: EvaluationContext, { schema }: Form): void {
  if (resolution.size <= schema.nodes.length + 200) return
  resolution.clear()
  starts.clear()
}

function createContext({ zone, meanings }: Form, validators: ValidatorLookup): EvaluationContext {
  return {
    validator: createValidator(validators),
    zone,
    meanings,
    input: asGiven,
    resolution: new Map(),
    starts: new NodeMap(),
    names: new Map(),
    plans: new Map(),
    asked: new Map(),
    budget: Infinity,
  }
}

/**
 * Clean answers are accepted only if, judged as given, they are right and come out the same. That judgement is the
 * very one that a server makes of them, so it cannot refuse or alter what a page has accepted.
 */
function confirmed(evaluation: Evaluation, judgeAsGiven: (answers: unknown) => Confirmation): Evaluation {
  const again = judgeAsGiven(evaluation.answers)
  const [refusal] = again.issues.values()
  const difference = firstDifference(evaluation.answers, again.answers)
  const cleanPointer = refusal?.pointer ?? (difference && childPointer('', ...difference))
  const conflicting =
    cleanPointer === undefined ? unrecognisedFile(evaluation, again) : findQuestion(evaluation.root, cleanPointer)
  if (!conflicting) return evaluation

  const { pointer } = conflicting
  const issue: Issue = { pointer, code: 'conflict', key: 'conflict' }
  return { ...evaluation, issues: new Map([[pointer, issue]]) }
}

/** A file whose id would be stored as mere text, and which would so never reach the office. */
function unrecognisedFile(evaluation: Evaluation, again: Confirmation): Question | undefined {
  const attached = filesIn(evaluation.root)
  const recognised = new Set(attached.length > 0 ? filesIn(again.root).flatMap(uploadIdsOf) : [])
  return attached.find((file) => uploadIdsOf(file).some((id) => UPLOAD_ID.test(id) && !recognised.has(id)))
}
