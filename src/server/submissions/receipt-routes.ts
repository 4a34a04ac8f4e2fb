import { GET_SUBMISSION, GET_SUBMISSION_VALIDATOR, LIST_SUBMISSIONS } from '../../contract/api/submissions.ts'
import type { Submission } from '../../contract/api/submissions.ts'
import { pickClaims } from '../../core/tooling.ts'
import { sendValidator } from '../forms/downloads.ts'
import { sentVersion } from '../forms/sent-version.ts'
import type { App } from '../http/app-type.ts'
import { readableSubmission } from '../office/permissions.ts'
import { recordOpening } from '../office/record-reading.ts'
import type { Services } from '../services.ts'
import { describeSubmission, sendSubmission, storedValidator } from './describe-submission.ts'

/** Submissions stay readable whatever becomes of their form. */
export function receiptRoutes(api: App, services: Services) {
  api.get('/submissions', { schema: LIST_SUBMISSIONS }, async ({ caller }) => ({
    submissions: await services.store.submissions.listOf(caller.user),
  }))

  api.get('/submissions/:id', { schema: GET_SUBMISSION }, async ({ params, caller }, reply) => {
    const stored = await readableSubmission(services, caller, params.id)
    await recordOpening(services, caller.user, stored)
    const submission = (await describeSubmission(services, stored)) satisfies Submission
    const isToCorrect = stored.user === caller.user && stored.status === 'returned'
    const names = isToCorrect ? (await sentVersion(services, stored)).compiled.claimNames : []
    await sendSubmission(reply, {
      ...submission,
      ...(names.length > 0 && { claims: pickClaims(caller.claims, names) }),
    })
  })

  api.get(
    '/submissions/:id/validators/:file',
    { schema: GET_SUBMISSION_VALIDATOR },
    async ({ params, caller }, reply) => {
      const stored = await readableSubmission(services, caller, params.id)
      return sendValidator(reply, params.file, await storedValidator(services, stored))
    },
  )
}
