import type { Asked, InputSource, PendingQuestion } from '../../evaluate/context.ts'
import type { Evaluation, EvaluationOptions } from '../../evaluate/evaluation.ts'
import type { Question } from '../../evaluate/question.ts'
import { canonicalJson, member } from '../../json.ts'
import { lastValue } from '../../schema/node-values.ts'
import type { AnswerHooks, JudgeForm } from '../meaning.ts'
import { claimNamesOf, claimValue } from './claims.ts'

declare module '../../evaluate/context.ts' {
  interface EvaluationContext {
    /** The pointers of the questions whose claim breaks a rule that only the finished form shows. */
    refusedClaims?: ReadonlySet<string>
  }
}

declare module '../../evaluate/question.ts' {
  interface Question {
    /** Whether a claim has supplied its answer, locked or as a first value. */
    isClaimed?: boolean
  }
}

const NOT_PREFILLED = ['group', 'list', 'choices', 'file', 'files', 'note']

/** What the claims may stand for, the likeliest first. With one of a list missing there is nothing: half a name is not verified. */
function claimedAnswers(prefill: unknown, { context }: PendingQuestion): unknown[] {
  const values = claimNamesOf(prefill).map((name) => {
    const value = claimValue(context.options?.claims, name)
    return value === undefined ? value : (member(member(prefill, 'map'), String(value)) ?? value)
  })
  if (values.length === 0 || values.includes(undefined)) return []
  const text = values.join(' ')
  return values.length === 1 && values[0] !== text ? [values[0], text] : [text]
}

function input(next: InputSource): InputSource {
  return (pending, judge) => {
    const { context, location, spec, written } = pending
    const prefill = lastValue(spec.nodes, (node) => node.directives.__prefill)
    if (!prefill || NOT_PREFILLED.includes(spec.kind) || context.refusedClaims?.has(location.pointer))
      return next(pending, judge)
    const isLocked = member(prefill, 'locked') === true
    // In answers that were sent before, a gap is one that the citizen left.
    if (!isLocked && (written !== undefined || context.options?.context === 'update')) return next(pending, judge)

    // As a placeholder it does not make an optional group count.
    const known = claimedAnswers(prefill, pending)
      .map((answer) => judge(pending, { answer, typed: answer, origin: 'placeholder' }))
      .find(({ value, issues }) => value !== undefined && issues.length === 0)
    if (!known) return next(pending, judge)
    if (isLocked) return { ...known, isClaimed: true, isLocked, isVerified: true }
    // A page shows a default until it is edited, and a server ignores one.
    const question = next({ ...pending, spec: { ...spec, default: known.value } }, judge)
    return question.typed === undefined ? question : { ...question, isClaimed: true }
  }
}

/** A first value stays beside a service's refusal, as a typed one would. */
function isRefused(question: Question, evaluation: Evaluation, options: EvaluationOptions): boolean {
  const { pointer, isClaimed, isVerified } = question
  if (!isClaimed) return false
  if (evaluation.issues.has(pointer) || evaluation.links.get(pointer)?.issue) return true
  return Boolean(isVerified && options.isRefused?.(question, evaluation))
}

type Cache = Map<string, Asked>

/** For each cache of questions: the claims that it was filled under, and the caches for when some are refused. */
const caches = new WeakMap<Cache, { key: string; byRefused: Map<string, Cache> }>()

function cachesBeside(asked: Cache, { claims, context }: EvaluationOptions): Map<string, Cache> {
  const key = canonicalJson([claims, context])
  const known = caches.get(asked)
  if (known?.key === key && asked.size > 0) return known.byRefused
  const byRefused = new Map<string, Cache>()
  asked.clear()
  caches.set(asked, { key, byRefused })
  return byRefused
}

/** Judges again without each claim that turns out to break a rule, so that nobody is trapped behind a lock. */
function around(next: JudgeForm): JudgeForm {
  return (context, options) => {
    const byRefused = cachesBeside(context.asked, options)
    const refusedClaims = new Set<string>()
    for (let round = context; ;) {
      const evaluation = next(round, options)
      const questions = options.claims ? [...evaluation.questions.values()] : []
      const refused = questions.filter((question) => isRefused(question, evaluation, options))
      if (refused.length === 0) return evaluation
      for (const { pointer } of refused) refusedClaims.add(pointer)
      const key = JSON.stringify([...refusedClaims])
      const asked = byRefused.get(key) ?? new Map<string, Asked>()
      byRefused.set(key, asked)
      round = { ...round, asked, refusedClaims }
    }
  }
}

export const meaning: AnswerHooks = { input, around }
