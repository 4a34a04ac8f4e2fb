import { CHANGE_STATUS, OFFICE_WRITE_SCOPE } from '../../contract/api/status.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import { missingFromChange, questionsNamed, submissionTag, type Status } from '../../core/tooling.ts'
import type { Caller } from '../auth/bearer.ts'
import type { App } from '../http/app-type.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import { insufficientScope, isOffice } from '../office/permissions.ts'
import type { Services } from '../services.ts'
import type { StoredSubmission } from '../store/submissions.ts'
import { refuseByState } from './refusals.ts'

export function statusRoute(api: App, services: Services) {
  const { store } = services

  async function authorise(caller: Caller, { user, form }: StoredSubmission, status: Status): Promise<void> {
    const isOwner = user === caller.user
    const mayWrite = await isOffice(services, caller, form, OFFICE_WRITE_SCOPE)
    if (!isOwner && !mayWrite && !(await isOffice(services, caller, form))) throw notFound()
    if (status !== 'withdrawn' && !mayWrite) throw insufficientScope(OFFICE_WRITE_SCOPE)
    if (status === 'withdrawn' && !isOwner) throw new ProblemError(403, 'not_owner', 'Only its sender may withdraw it.')
  }

  async function questionsAt({ form, version, answers }: StoredSubmission, pointers: string[]): Promise<string[]> {
    const { schema } = await store.formVersions.document(form, version)
    const { questions, unknown } = questionsNamed(schema, answers, pointers)
    if (unknown !== undefined) throw new ProblemError(422, 'unknown_pointer', `No question is at "${unknown}".`)
    return questions
  }

  api.post('/submissions/:id/status', { schema: CHANGE_STATUS }, async ({ params, body, headers, caller }, reply) => {
    const stored = await store.submissions.find(params.id)
    if (!stored) throw notFound()
    const { status, message, pointers } = body
    await authorise(caller, stored, status)
    const missing = missingFromChange(body)
    if (missing) throw new ProblemError(422, `${missing}_required`, `The status "${status}" needs \`${missing}\`.`)
    const questions = status === 'returned' ? await questionsAt(stored, pointers ?? []) : []

    const circumstances = { by: caller.user, seenTags: entityTags(headers['if-match']), questions }
    const state = await store.statuses.change(stored, { status, message, pointers }, circumstances).catch(refuseByState)
    reply.header('etag', `"${submissionTag(state)}"`)
    return { ...state, history: await store.events.history({ ...stored, ...state }) }
  })
}
