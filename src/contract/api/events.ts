import { Type, type Static } from 'typebox'
import { Instant } from './common.ts'
import { OFFICE_SECURITY, pageQuery } from './office.ts'
import { StatusSchema } from './status.ts'

/** It holds no answer and no message. `user` is the submission's owner, and `status` is as after the event. */
export type SubmissionEvent = Static<typeof SubmissionEvent>
export const SubmissionEvent = Type.Object({
  id: Type.String(),
  type: Type.Enum(['submission.received', 'submission.revised', 'submission.status_changed'], { type: 'string' }),
  at: Instant,
  form: Type.String(),
  submission: Type.String(),
  reference: Type.String(),
  user: Type.String(),
  status: StatusSchema,
})

export const LIST_EVENTS = {
  tags: ['Office'],
  summary: 'What has happened to submissions, oldest first. No event can appear behind a cursor',
  security: OFFICE_SECURITY,
  querystring: Type.Object(pageQuery),
  response: {
    200: Type.Object({ events: Type.Array(SubmissionEvent), cursor: Type.String(), hasMore: Type.Boolean() }),
  },
}
