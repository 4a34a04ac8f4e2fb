// What a first sending and a later revision have in common.
import { HttpResponse } from 'msw'
import { addUsage, passedLimit } from '../../src/contract/quota.ts'
import { canonicalJson } from '../../src/core/runtime.ts'
import { badRequest, problem, type ApiCall } from '../route.ts'
import type { MockContent, MockState, MockSubmission } from '../state.ts'

/** Counts a sending, unless it passes the quota. */
export function charge(state: MockState, user: string, content: MockContent): Response | undefined {
  const now = state.now().getTime()
  const usage = addUsage(state.usages.get(user), content, now)
  const limit = passedLimit(usage, state.quota)
  if (!limit) return void state.usages.set(user, usage)
  const response = problem(429, 'quota_exceeded', `One user may send ${limit} in a day`)
  response.headers.set('Retry-After', String(Math.ceil((usage.resetsAt - now) / 1000)))
  return response
}

/** Makes `content` the submission's next revision. */
export function addRevision(state: MockState, submission: MockSubmission, content: MockContent): void {
  const revisions = [...(state.revisions.get(submission.id) ?? []), { ...content, at: state.now().toISOString() }]
  state.revisions.set(submission.id, revisions)
  Object.assign(submission, {
    answers: content.answers,
    chosen: content.chosen,
    verified: content.verified,
    owed: Object.keys(content.owed),
    revision: revisions.length,
  })
}

/** A request's `Idempotency-Key`, which counts within `scope`. A response is thrown as a response, which msw then sends. */
export function idempotency(state: MockState, { request, user, run }: ApiCall, scope: string[], content: unknown) {
  const given = request.headers.get('Idempotency-Key')
  if (!given) throw badRequest('The Idempotency-Key header is missing.')
  if (run.triggersOnce('submission-fails-once')) throw problem(500, 'internal', 'Something went wrong')
  const key = JSON.stringify([user, ...scope, given])
  const sent = canonicalJson(content)

  function replay(): Response | undefined {
    const earlier = state.receipts.get(key)
    if (!earlier) return undefined
    if (earlier.sent === sent) return HttpResponse.json(earlier.receipt, { status: 201 })
    const submission = earlier.receipt.id
    return problem(422, 'idempotency_key_reused', 'This Idempotency-Key was used with other answers', { submission })
  }

  function accept({ id, reference, submittedAt, answers, owed, revision }: MockSubmission): Response | undefined {
    const receipt = {
      id,
      reference,
      submittedAt,
      answers,
      ...(owed.length > 0 && { owed }),
      ...(revision > 1 && { revision }),
    }
    state.receipts.set(key, { sent, receipt })
    return run.triggersOnce('submission-reply-lost') ? HttpResponse.error() : replay()
  }

  return { replay, accept }
}
