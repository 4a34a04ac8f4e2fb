import { HttpResponse, type HttpHandler } from 'msw'
import type { SubmissionEvent } from '../../src/contract/api/events.ts'
import { MAX_PAGE_SIZE } from '../../src/contract/api/office.ts'
import { CHANGE_STATUS, type StatusReply } from '../../src/contract/api/status.ts'
import { entityTags, matchesTag } from '../../src/contract/entity-tags.ts'
import {
  canChangeStatus,
  missingFromChange,
  questionsNamed,
  submissionTag,
  type StatusChange,
} from '../../src/core/runtime.ts'
import { apiRoute, badRequest, notFound, problem, readBody, type ApiCall } from '../route.ts'
import type { MockState, MockSubmission } from '../state.ts'
import { wrongStatus } from './applications.ts'
import { deleteDraft } from './drafts.ts'

const notOffice = () => problem(403, 'insufficient_scope', 'This is for the office')

export const isStaff = (state: MockState, { user }: ApiCall) => state.staff.includes(user)
export const etagOf = (submission: MockSubmission) => ({ headers: { ETag: `"${submissionTag(submission)}"` } })

/** The submission in a route's path, if it is the caller's or they are staff. */
export function readableSubmission(state: MockState, call: ApiCall): MockSubmission | undefined {
  return state.submissions.find(({ id, user }) => id === call.id && (user === call.user || isStaff(state, call)))
}

export function refuseStale({ request }: ApiCall, submission: MockSubmission): Response | undefined {
  const seen = entityTags(request.headers.get('If-Match'))
  if (seen.length === 0 || matchesTag(seen, submissionTag(submission))) return undefined
  return problem(412, 'stale_submission', 'The submission has changed since it was read')
}

export function addEvent(state: MockState, type: SubmissionEvent['type'], submission: MockSubmission): void {
  const { form, id, reference, user, status } = submission
  state.events.push({
    id: crypto.randomUUID(),
    type,
    at: state.now().toISOString(),
    form,
    submission: id,
    reference,
    user,
    status,
  })
}

/** Also ends the draft of a correction. */
export function setStatus(
  state: MockState,
  submission: MockSubmission,
  { status, message, pointers }: StatusChange,
): void {
  submission.status = status
  submission.history.push({ status, at: state.now().toISOString(), message, pointers })
  deleteDraft(state, { id: submission.form, user: submission.user, correcting: submission })
}

export function statusRoutes(state: MockState): HttpHandler[] {
  return [
    apiRoute(state, 'post', '/submissions/:id/status', async (call) => {
      const change = await readBody(call.request, CHANGE_STATUS.body)
      const submission = readableSubmission(state, call)
      if (!submission || call.run.name === 'no-statuses') return notFound()
      if (change.status !== 'withdrawn' && !isStaff(state, call)) return notOffice()
      if (change.status === 'withdrawn' && submission.user !== call.user) {
        return problem(403, 'not_owner', 'Only its sender may withdraw it')
      }
      const missing = missingFromChange(change)
      if (missing) return problem(422, `${missing}_required`, `This status needs ${missing}`)
      const { unknown } = questionsNamed(submission.schema, submission.answers, change.pointers ?? [])
      if (change.status === 'returned' && unknown)
        return problem(422, 'unknown_pointer', `No question is at "${unknown}"`)
      const stale = refuseStale(call, submission)
      if (stale) return stale
      if (!canChangeStatus(submission.status, change.status)) return wrongStatus()

      setStatus(state, submission, change)
      addEvent(state, 'submission.status_changed', submission)
      const { id, reference, status, revision, history } = submission
      return HttpResponse.json({ id, reference, status, revision, history } satisfies StatusReply, etagOf(submission))
    }),

    apiRoute(state, 'get', '/events', (call) => {
      const [after, limit] = [call.url.searchParams.get('after') ?? '0', call.url.searchParams.get('limit') ?? '100']
      if (!/^\d{1,15}$/.test(after) || !/^[1-9]\d*$/.test(limit))
        return badRequest('"after" and "limit" are whole numbers.')
      if (!isStaff(state, call)) return notOffice()
      const events = state.events.slice(Number(after), Number(after) + Math.min(Number(limit), MAX_PAGE_SIZE))
      const cursor = Number(after) + events.length
      return HttpResponse.json({ events, cursor: String(cursor), hasMore: cursor < state.events.length })
    }),
  ]
}
