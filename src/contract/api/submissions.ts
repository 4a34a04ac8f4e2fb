import { Type, type Static } from 'typebox'
import { Answers, IdParams, Instant, Labels, plainText, withRequired } from './common.ts'
import { Claims, formFields, GET_VALIDATOR, VersionedAnswers } from './forms.ts'
import { History, Owed, stateFields } from './status.ts'
import { Chosen } from './choices.ts'

const tags = ['Submissions']

export const receiptFields = { id: Type.String(), reference: Type.String(), submittedAt: Instant }

export const Verified = Type.Array(Type.String(), {
  description: 'The pointers of the answers that the server took from the identity',
})

export type Receipt = Static<typeof Receipt>
export const Receipt = Type.Object({ ...receiptFields, answers: Answers, owed: Type.Optional(Owed) })

/** An API that only takes submissions has none of these. */
const optionalState = Type.Partial(Type.Object(stateFields)).properties

const Listed = Type.Object({ ...receiptFields, form: Type.String(), labels: Labels, ...optionalState })

export type SubmissionList = Static<typeof SubmissionList>
export const SubmissionList = Type.Object({
  submissions: Type.Array(withRequired(Listed, 'status', 'revision', 'owed')),
})

/** A receipt with the version of the form that it was made with. */
export type Submission = Static<typeof Submission>
export const Submission = Type.Object({
  ...receiptFields,
  form: Type.String(),
  answers: Answers,
  ...optionalState,
  history: Type.Optional(History),
  chosen: Type.Optional(Chosen),
  verified: Type.Optional(Verified),
  claims: Type.Optional(Claims),
  ...formFields,
})

export const SUBMIT_FORM = {
  tags,
  summary: 'Send a form',
  params: IdParams,
  headers: Type.Object({
    'idempotency-key': plainText(255),
    'draft-etag': Type.Optional(
      Type.String({
        description: 'The ETag of the draft as last seen, or `none`. 412 if it has changed or been sent since',
      }),
    ),
    prefer: Type.Optional(
      Type.String({ description: '`handling=strict`: under another version, store exactly these answers or nothing' }),
    ),
    'accept-language': Type.Optional(Type.String()),
  }),
  body: VersionedAnswers,
  response: { 201: Receipt },
}

export const LIST_SUBMISSIONS = {
  tags,
  summary: "The caller's own submissions, newest first",
  response: { 200: SubmissionList },
}

export const GET_SUBMISSION = {
  tags,
  summary: 'One submission, for its owner and the office, with the version of the form that it was made with',
  params: IdParams,
  response: { 200: withRequired(Submission, 'validator', 'status', 'revision', 'owed', 'history', 'verified') },
}

export const GET_SUBMISSION_VALIDATOR = { ...GET_VALIDATOR, tags }
