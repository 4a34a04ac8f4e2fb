import { HttpResponse, type HttpHandler } from 'msw'
import { SUBMIT_FORM, type Submission, type SubmissionList } from '../../src/contract/api/submissions.ts'
import { draftIdOf, isDraftUnseen } from '../../src/contract/draft-tags.ts'
import { sampleClaims } from '../../src/contract/sample-citizen.ts'
import { pickClaims, publicDocument, type Labels } from '../../src/core/tooling.ts'
import { apiRoute, formRoute, notFound, problem, readBody, type FormCall } from '../route.ts'
import type { MockContent, MockState, MockSubmission } from '../state.ts'
import { currentTag, deleteDraft, findSent, stale, tagsIn } from './drafts.ts'
import { judge } from './judge.ts'
import { inScenario, playOffice } from './office-scenarios.ts'
import { addRevision, charge, idempotency } from './sending.ts'
import { addEvent, etagOf, readableSubmission } from './status.ts'
import { receiptValidatorPath } from './validators.ts'

export function submissionRoutes(state: MockState): HttpHandler[] {
  const titles = new Map<string, Labels>()

  function refuseSent(call: FormCall): Response | undefined {
    const submission = findSent(state, call, tagsIn(call, 'Draft-ETag'))
    return submission ? stale(submission) : undefined
  }

  function store(call: FormCall, content: MockContent): MockSubmission {
    const submittedAt = state.now().toISOString()
    const submission: MockSubmission = {
      id: draftIdOf(currentTag(state, call) ?? '') ?? crypto.randomUUID(),
      reference: `MOCK-${String(state.submissions.length + 1).padStart(4, '0')}`,
      submittedAt,
      answers: content.answers,
      user: call.user,
      form: call.id,
      version: call.version,
      status: 'received',
      revision: 1,
      owed: [],
      verified: [],
      history: [{ status: 'received', at: submittedAt }],
      ...publicDocument(call.form.document),
    }
    state.submissions.push(submission)
    addRevision(state, submission, content)
    addEvent(state, 'submission.received', submission)
    titles.set(submission.id, call.form.labels)
    deleteDraft(state, call)
    return submission
  }

  return [
    formRoute(state, 'post', '/submissions', async (call) => {
      const body = await readBody(call.request, SUBMIT_FORM.body)
      const key = idempotency(state, call, ['form', call.id], body.answers)
      const before = key.replay() ?? refuseSent(call)
      if (before) return before
      if (!call.form.isOpen(state.now())) return problem(403, 'closed', 'This form is not open for submissions now')
      const content = await judge(state, call, body)
      // A twin of this request may have been stored while this one was being judged.
      const meanwhile = key.replay() ?? refuseSent(call)
      if (meanwhile) return meanwhile
      if (isDraftUnseen(tagsIn(call, 'Draft-ETag'), currentTag(state, call))) return stale()
      return charge(state, call.user, content) ?? key.accept(store(call, content))
    }),

    apiRoute(state, 'get', '/submissions', (call) => {
      playOffice(state, call)
      const submissions = state.submissions
        .filter((submission) => submission.user === call.user)
        .map(({ id, reference, submittedAt, form, status, revision, owed }) => {
          return { id, reference, submittedAt, form, labels: titles.get(id) ?? {}, status, revision, owed }
        })
      const list: SubmissionList = { submissions: submissions.reverse() }
      return HttpResponse.json({ submissions: list.submissions.map((listed) => inScenario(call, listed)) })
    }),

    apiRoute(state, 'get', '/submissions/:id', (call) => {
      playOffice(state, call)
      const found = readableSubmission(state, call)
      if (!found) return notFound()
      const { user, ...submission } = found
      const isToCorrect = user === call.user && found.status === 'returned'
      const names = (isToCorrect && state.catalogue.findVersion(found.form, found.version)?.form.claimNames) || []
      const personal = names.length > 0 && { claims: pickClaims(sampleClaims(user), names) }
      const validator = receiptValidatorPath(call, found)
      return HttpResponse.json(inScenario<Submission>(call, { ...submission, ...personal, validator }), etagOf(found))
    }),
  ]
}
