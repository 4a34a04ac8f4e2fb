import { HttpResponse, type HttpHandler } from 'msw'
import type { Receipt, Submission, SubmissionList } from '../../src/core/api.ts'
import { canonicalJson } from '../../src/core/json.ts'
import type { Labels } from '../../src/core/labels.ts'
import { publicDocument } from '../../src/core/public-document.ts'
import { apiRoute, badRequest, formRoute, notFound, problem, readBody, type FormCall } from '../route.ts'
import type { MockState, MockSubmission } from '../state.ts'
import { deleteDraft } from './drafts.ts'
import { judge } from './judge.ts'

function receipt({ id, reference, submittedAt, answers }: Receipt): Response {
  return HttpResponse.json({ id, reference, submittedAt, answers }, { status: 201 })
}

export function submissionRoutes(state: MockState): HttpHandler[] {
  const byKey = new Map<string, { sent: string; submission: MockSubmission }>()
  const titles = new Map<string, Labels>()

  function replay(key: string, sent: string): Response | undefined {
    const earlier = byKey.get(key)
    if (!earlier) return undefined
    if (earlier.sent === sent) return receipt(earlier.submission)
    return problem(422, 'idempotency_key_reused', 'This Idempotency-Key was used with other answers')
  }

  function store(call: FormCall, answers: unknown): MockSubmission {
    const submission = {
      id: crypto.randomUUID(),
      reference: `MOCK-${String(state.submissions.length + 1).padStart(4, '0')}`,
      submittedAt: state.now().toISOString(),
      answers,
      user: call.user,
      form: call.id,
      version: call.version,
      ...publicDocument(call.form.document),
    }
    state.submissions.push(submission)
    titles.set(submission.id, call.form.labels)
    deleteDraft(state, call)
    return submission
  }

  return [
    formRoute(state, 'post', '/submissions', async (call) => {
      const body = await readBody(call.request, ['version'], ['answers'])
      const given = call.request.headers.get('Idempotency-Key')
      if (!given) return badRequest('The Idempotency-Key header is missing.')
      if (call.run.strikesOnce('submission-fails-once')) return problem(500, 'internal', 'Something went wrong')

      const key = JSON.stringify([call.user, call.id, given])
      const sent = canonicalJson(body.answers)
      const before = replay(key, sent)
      if (before) return before
      const answers = await judge(state, call, body.answers)
      // A twin of this request may have been stored while this one was being judged.
      const meanwhile = replay(key, sent)
      if (meanwhile) return meanwhile

      const submission = store(call, answers)
      byKey.set(key, { sent, submission })
      return call.run.strikesOnce('submission-reply-lost') ? HttpResponse.error() : receipt(submission)
    }),

    apiRoute(state, 'get', '/submissions', ({ user }) => {
      const submissions = state.submissions
        .filter((submission) => submission.user === user)
        .map(({ id, reference, submittedAt, form }) => ({
          id,
          reference,
          submittedAt,
          form,
          labels: titles.get(id) ?? {},
        }))
      return HttpResponse.json({ submissions: submissions.reverse() } satisfies SubmissionList)
    }),

    apiRoute(state, 'get', '/submissions/:id', (call) => {
      const found = state.submissions.find(({ id }) => id === call.id)
      if (!found) return notFound()
      const { user, ...submission } = found
      return user === call.user ? HttpResponse.json(submission satisfies Submission) : notFound()
    }),
  ]
}
