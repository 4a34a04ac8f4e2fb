import { sameJson } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { guessAround, MAX_GUESSES } from './branches/guess-shapes.ts'
import { ask } from './tree/ask.ts'
import type { Evaluation, Form, EvaluationOptions } from './evaluation.ts'
import { resolveSelector, type Link, type LinkScope } from './links/links.ts'
import { indexQuestions, QuestionMap } from './question-map.ts'
import type { Issue, QuestionLocation, Question, QuestionSpec } from './question.ts'
import type { EvaluationContext } from './context.ts'
import { issueFrom } from './answers/whole-answer.ts'
import type { JudgeForm, LinkHook } from '../directives/meaning.ts'

/** One judgement of a whole form. */
export function judgeForm(
  form: Form,
  context: EvaluationContext,
  typed: unknown,
  evaluationOptions: EvaluationOptions,
): Evaluation {
  const input = form.meanings.reduce((next, meaning) => meaning.input?.(next) ?? next, context.input)
  const judge = form.meanings.reduce<JudgeForm>(
    (next, meaning) => meaning.around?.(next) ?? next,
    (given, options) => judgeWithGuesses(form, Object.assign(given, { options }), typed, options),
  )
  return judge({ ...context, input }, evaluationOptions)
}

function judgeWithGuesses(
  form: Form,
  context: EvaluationContext,
  typed: unknown,
  evaluationOptions: EvaluationOptions,
): Evaluation {
  const first = judgeOnce(form, context, typed, evaluationOptions)
  const refusedGuesses = new Set(context.refusedGuesses)
  let { budget } = context
  let latest = first
  for (let round = 0; round < MAX_GUESSES && latest.issues.size > 0; round++) {
    const refused = guessesBehindIssues(latest)
    if (refused.length === 0) break
    for (const guess of refused) refusedGuesses.add(guess)
    const retry = { ...context, budget, refusedGuesses, asked: new Map() }
    latest = judgeOnce(form, retry, typed, evaluationOptions)
    budget = retry.budget
  }
  return latest.issues.size === 0 ? latest : first
}

/** A guess is exact by its own nodes, so an issue inside it comes from a link. */
function guessesBehindIssues({ links, issues, questions }: Evaluation): string[] {
  return [...links.keys()].flatMap((pointer) => (issues.has(pointer) && guessAround(questions, pointer)) || [])
}

function judgeOnce(
  form: Form,
  context: EvaluationContext,
  typed: unknown,
  evaluationOptions: EvaluationOptions,
): Evaluation {
  const location: QuestionLocation = {
    pointer: '',
    name: '',
    requiredBy: 'required',
    ui: form.document.uiSchema ?? {},
    role: 'root',
    unopened: 0,
  }
  const linkHooks = form.meanings.flatMap(({ link }) => link ?? [])
  const root = ask(context, location, [form.schema.root], typed)
  const linked = linkHooks.length > 0 ? linkedQuestions(root, linkHooks) : []
  const questions = linked.length > 0 ? indexQuestions(root) : new QuestionMap(root)
  const found = new Map(root.issues.toReversed().map((issue) => [issue.pointer, issue]))

  const links = new Map<string, Link>()
  const linkScope: LinkScope = {
    ...form.options,
    ...evaluationOptions,
    shorthands: evaluationOptions.shorthands ?? form.options.shorthands,
    questions,
    answers: root.value,
    zone: form.zone,
    resolveSelector: (text, from) => resolveSelector(indexQuestions(root), text, from),
  }
  const latest = new Map<QuestionSpec, Link>()
  for (const { question, counts } of linked) {
    const link = linkQuestion(linkScope, question, linkHooks)
    // The rows of a list mostly have equal links, and a copy for each would take more memory than the questions.
    if (!sameJson(latest.get(question.spec), link)) latest.set(question.spec, link)
    links.set(question.pointer, latest.get(question.spec) ?? link)
    if (link.issue && counts) found.set(question.pointer, link.issue)
  }

  // The last word is Ajv's, on the whole schema: nothing that it would refuse is accepted.
  const ajvErrors = found.size === 0 ? context.validator.test(form.schema.root, root.value) : []
  const overlooked = ajvErrors.length > 0 ? issueFrom(root, ajvErrors) : undefined
  if (overlooked) found.set(overlooked.pointer, overlooked)

  return {
    root,
    questions,
    links,
    issues: found.size > 0 ? inPageOrder(found, root) : found,
    answers: root.value,
  }
}

/** The questions that look across the form. One `counts` unless a group around it is not answered. */
function linkedQuestions(root: Question, linkHooks: LinkHook[]) {
  const linked: { question: Question; counts: boolean }[] = []
  const visit = (question: Question, counts: boolean) => {
    if (linkHooks.some((hook) => hook.appliesTo(question.spec))) linked.push({ question, counts })
    const isAnswered = question.value !== null && (question.value !== undefined || Boolean(question.requiredBy))
    for (const child of question.children) visit(child, counts && isAnswered)
  }
  visit(root, true)
  return linked
}

/** What all its directives make of a question. Of several issues the first is kept. */
function linkQuestion(linkScope: LinkScope, question: Question, linkHooks: LinkHook[]): Link {
  let merged: Link = {}
  for (const hook of linkHooks) {
    if (!hook.appliesTo(question.spec)) continue
    const link = hook.resolve(linkScope, question)
    merged = { ...merged, ...link, issue: merged.issue ?? link.issue }
  }
  return merged
}

function inPageOrder(found: Map<string, Issue>, root: Question): Map<string, Issue> {
  const issues = new Map<string, Issue>()
  const wanted = Math.min(found.size, LIMITS.errors)
  const visit = ({ pointer, children }: Question) => {
    if (issues.size === wanted) return
    const issue = found.get(pointer)
    if (issue) issues.set(pointer, issue)
    children.forEach(visit)
  }
  visit(root)
  return issues
}
