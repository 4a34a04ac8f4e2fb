// What the office's own page reads.
import { Type, type Static } from 'typebox'
import { LANGUAGES, type Status } from '../../core/runtime.ts'
import { bytesOf, IdParams, Instant, Labels } from './common.ts'
import { OFFICE_SECURITY } from './office.ts'
import { AttachedFiles } from './revisions.ts'
import { stateFields, StatusSchema } from './status.ts'
import { receiptFields, Submission } from './submissions.ts'

const common = { tags: ['Office'], security: OFFICE_SECURITY }
const Count = Type.Integer()
const Moment = Type.String({ format: 'date-time' })

const Cursor = Type.String({ description: 'As `after`, gives those that follow this one, in either order' })

export const MAX_LIST_SIZE = 200

export type OfficeForms = Static<typeof OfficeForms>
export const OfficeForms = Type.Object({
  forms: Type.Array(
    Type.Object({
      id: Type.String(),
      labels: Labels,
      isOffered: Type.Boolean({ description: 'False once its file is gone' }),
      timeZone: Type.String({ description: 'In which its days begin' }),
      counts: Type.Unsafe<Record<Status, number>>({ type: 'object', additionalProperties: Count }),
    }),
  ),
})

export const LIST_OFFICE_FORMS = {
  ...common,
  summary: 'The forms that the caller works on, with their submissions counted by status',
  response: { 200: OfficeForms },
}

export type OfficeList = Static<typeof OfficeList>
export const OfficeList = Type.Object({
  submissions: Type.Array(Type.Object({ ...receiptFields, user: Type.String(), ...stateFields, cursor: Cursor })),
  cursor: Type.Optional(Type.String({ description: 'Of the next page, if there is one' })),
  hasMore: Type.Boolean(),
})

export const FIND_SUBMISSIONS = {
  ...common,
  summary: "A page of a form's submissions, without their answers",
  params: IdParams,
  querystring: Type.Object({
    status: Type.Optional(StatusSchema),
    from: Type.Optional({ ...Moment, description: 'First sent at or after this time' }),
    before: Type.Optional({ ...Moment, description: 'First sent before this time' }),
    q: Type.Optional(
      Type.String({ maxLength: 200, description: 'A reference, or words that the answers must all hold' }),
    ),
    order: Type.Optional(Type.Enum(['newest', 'oldest'], { type: 'string', description: '`newest` unless given' })),
    after: Type.Optional(
      Type.String({ pattern: '^\\d{1,15}-\\d{1,15}$', description: 'The `cursor` of the page before' }),
    ),
    limit: Type.Optional(
      Type.String({ pattern: '^[1-9]\\d*$', description: `50 unless given; at most ${MAX_LIST_SIZE}` }),
    ),
  }),
  response: { 200: OfficeList },
}

const Access = Type.Object({
  user: Type.Union([Type.String(), Type.Null()], { description: 'Null for someone who has been erased' }),
  action: Type.Enum(['opened', 'opened_file', 'fetched', 'exported', 'changed_status', 'revised'], { type: 'string' }),
  detail: Type.Optional(Type.String({ description: 'The status, revision, id of the file or format of the download' })),
  at: Instant,
})

export type OfficeSubmission = Static<typeof OfficeSubmission>
export const OfficeSubmission = Type.Object({
  ...Submission.properties,
  ...Type.Required(Type.Pick(Submission, ['status', 'revision', 'owed', 'history'])).properties,
  user: Type.String(),
  cursor: Cursor,
  files: AttachedFiles,
  revisions: Type.Array(Type.Object({ revision: stateFields.revision, at: Instant })),
  accesses: Type.Array(Access, { description: 'The newest 1,000, newest first' }),
})

export const OPEN_SUBMISSION = {
  ...common,
  summary: 'One submission, with its files, its revisions and who has opened or changed it. The reply has its ETag',
  params: IdParams,
  response: { 200: OfficeSubmission },
}

export const EXPORT_SUBMISSIONS = {
  ...common,
  summary: "Download a form's submissions, as `daxwaz export` writes them",
  params: IdParams,
  querystring: Type.Object({
    format: Type.Enum(['xlsx', 'csv', 'jsonl'], { type: 'string' }),
    language: Type.Optional(Type.Enum([...LANGUAGES], { type: 'string', description: 'Of an xlsx file' })),
    delimiter: Type.Optional(Type.Enum([',', ';'], { type: 'string', description: 'Of a CSV file' })),
  }),
  response: { 200: bytesOf('*/*', 'As an attachment') },
}

export type FormCounts = Static<typeof FormCounts>
export const FormCounts = Type.Object({
  began: Count,
  sent: Count,
  stopped: Type.Array(Type.Object({ step: Type.Integer(), labels: Type.Optional(Labels), count: Count }), {
    description: 'Those who have not sent, by the furthest step on which they gave an answer',
  }),
  returned: Type.Array(
    Type.Object({
      pointer: Type.String({ description: '`*` stands for any row' }),
      names: Type.Array(Labels, { description: 'Of the groups and lists around the question, and last its own' }),
      count: Count,
    }),
    { description: 'The questions most often returned' },
  ),
})

export const GET_FORM_COUNTS = {
  ...common,
  summary: "Counts for a form's author",
  params: IdParams,
  response: { 200: FormCounts },
}
