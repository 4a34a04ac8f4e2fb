import { HttpResponse, type HttpHandler } from 'msw'
import { SEND_CORRECTION, SEND_PROMISED_FILE, type Revision } from '../../src/contract/api/revisions.ts'
import { isDraftUnseen } from '../../src/contract/draft-tags.ts'
import { isWithin, takesPromisedFiles, withFiles } from '../../src/core/runtime.ts'
import { apiRoute, notFound, problem, readBody } from '../route.ts'
import type { MockState } from '../state.ts'
import { correctionRoute, wrongStatus } from './applications.ts'
import { currentTag, stale, tagsIn } from './drafts.ts'
import { attachedFiles, judge } from './judge.ts'
import { addRevision, charge, idempotency } from './sending.ts'
import { addEvent, readableSubmission, refuseStale, setStatus } from './status.ts'
import { isAttachable } from './uploads.ts'

export function revisionRoutes(state: MockState): HttpHandler[] {
  return [
    correctionRoute(state, 'post', '/revisions', async (call) => {
      const { correcting: submission } = call
      const body = await readBody(call.request, SEND_CORRECTION.body)
      const key = idempotency(state, call, ['submission', submission.id], body.answers)
      const settled = () =>
        key.replay() ?? refuseStale(call, submission) ?? (submission.status === 'returned' ? undefined : wrongStatus())
      const before = settled()
      if (before) return before
      const content = await judge(state, call, body)
      const isUnseen = isDraftUnseen(tagsIn(call, 'Draft-ETag'), currentTag(state, call))
      const meanwhile = settled() ?? (isUnseen ? stale() : charge(state, call.user, content))
      if (meanwhile) return meanwhile

      addRevision(state, submission, content)
      setStatus(state, submission, { status: 'received' })
      addEvent(state, 'submission.revised', submission)
      return key.accept(submission)
    }),

    correctionRoute(state, 'post', '/files', async (call) => {
      const { correcting: submission, form, language, version } = call
      const { pointer, uploads } = await readBody(call.request, SEND_PROMISED_FILE.body)
      const key = idempotency(state, call, ['submission', submission.id], [pointer, uploads])
      const before = key.replay() ?? (takesPromisedFiles(submission.status) ? undefined : wrongStatus())
      if (before) return before
      const latest = state.revisions.get(submission.id)?.at(-1)
      if (!latest || !submission.owed.includes(pointer)) return problem(409, 'not_owed', 'No file is owed there')

      const { [pointer]: promise, ...owed } = latest.owed
      const given = { [pointer]: Array.isArray(promise) || uploads.length > 1 ? uploads : uploads[0] }
      const typed = withFiles(latest.answers, { ...owed, ...given })
      const result = form.inspect(typed, { now: new Date(submission.submittedAt), language })
      const isAsked = (answer: { pointer: string }) => isWithin(answer.pointer, pointer)
      const asked = result.uploads.filter(isAsked)
      const refused = asked.filter((upload) => !isAttachable(state, call, upload)).map(({ error }) => error())
      const errors = [...result.errors.filter(isAsked), ...refused]
      if (errors.length > 0 || asked.length !== uploads.length) {
        return problem(422, 'invalid_answers', 'The question does not take these files', { errors, version })
      }
      const files = [...latest.files, ...attachedFiles(state, asked)]
      const content = {
        answers: withFiles(latest.answers, given),
        files,
        chosen: latest.chosen,
        owed,
        verified: latest.verified,
      }
      const overQuota = charge(state, call.user, content)
      if (overQuota) return overQuota

      addRevision(state, submission, content)
      addEvent(state, 'submission.revised', submission)
      return key.accept(submission)
    }),

    apiRoute(state, 'get', '/submissions/:id/revisions/:revision', (call) => {
      const revision = Number(call.url.pathname.split('/').at(-1))
      const found = readableSubmission(state, call) && state.revisions.get(call.id)?.[revision - 1]
      return found
        ? HttpResponse.json({ ...found, revision, owed: Object.keys(found.owed) } satisfies Revision)
        : notFound()
    }),
  ]
}
