import { Type, type Static } from 'typebox'
import { IdParams, plainText } from './common.ts'
import { ifUnchanged, Pointer, stateFields } from './status.ts'
import { Receipt, SUBMIT_FORM, Verified } from './submissions.ts'
import { UploadInfo } from './uploads.ts'
import { Chosen } from './choices.ts'

export const CORRECTION_TAGS = ['Corrections']

export const AttachedFiles = Type.Array(Type.Object({ pointer: Type.String(), ...UploadInfo.properties }))

/** `submittedAt` stays the time of the first sending. */
export type RevisionReceipt = Static<typeof RevisionReceipt>
export const RevisionReceipt = Type.Object({ ...Receipt.properties, revision: stateFields.revision })

export const SEND_CORRECTION = {
  ...SUBMIT_FORM,
  tags: CORRECTION_TAGS,
  summary: 'Correct a returned submission, which keeps its reference',
  headers: Type.Object({ ...SUBMIT_FORM.headers.properties, ...ifUnchanged }),
  response: { 201: RevisionReceipt },
}

export type PromisedFile = Static<typeof PromisedFile>
export const PromisedFile = Type.Object({
  pointer: Pointer,
  uploads: Type.Array(plainText(255), { minItems: 1, maxItems: 1000, description: 'The ids of the uploads' }),
})

export const SEND_PROMISED_FILE = {
  tags: CORRECTION_TAGS,
  summary: 'Send a file that is owed. It makes a new revision, and leaves the status',
  params: IdParams,
  headers: Type.Object({ 'idempotency-key': plainText(255), 'accept-language': Type.Optional(Type.String()) }),
  body: PromisedFile,
  response: { 201: RevisionReceipt },
}

export type Revision = Static<typeof Revision>
export const Revision = Type.Object({
  revision: stateFields.revision,
  at: Receipt.properties.submittedAt,
  answers: Receipt.properties.answers,
  files: AttachedFiles,
  chosen: Type.Optional(Chosen),
  owed: stateFields.owed,
  verified: Verified,
})

export const GET_REVISION = {
  tags: CORRECTION_TAGS,
  summary: 'Any revision of a submission, for its owner and for the office',
  params: Type.Object({ ...IdParams.properties, revision: Type.String({ pattern: '^[1-9]\\d{0,8}$' }) }),
  response: { 200: Revision },
}
