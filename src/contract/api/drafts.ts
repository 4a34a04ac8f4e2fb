import { Type } from 'typebox'
import { IdParams } from './common.ts'
import { VersionedAnswers } from './forms.ts'

const common = { tags: ['Drafts'], params: IdParams }
const ifMatch = {
  'if-match': Type.Optional(
    Type.String({ description: 'The ETag of the draft as it was last seen, a list of them, or `*`' }),
  ),
}

export const GET_DRAFT = {
  ...common,
  summary: "The caller's draft, with its ETag",
  headers: Type.Object({
    prefer: Type.Optional(Type.String()),
    'draft-etag': Type.Optional(Type.String({ description: 'An ETag that the draft had. 412 if it has been sent' })),
  }),
  response: { 200: VersionedAnswers, 204: Type.Null({ description: 'None, with `Prefer: missing=no-content`' }) },
}

export const SAVE_DRAFT = {
  ...common,
  summary: 'Save a draft. The reply has its new ETag',
  headers: Type.Object({
    ...ifMatch,
    'if-none-match': Type.Optional(Type.String({ description: '`*` for the first' })),
  }),
  body: VersionedAnswers,
  response: { 200: Type.Object({ version: Type.String() }) },
}

export const DISCARD_DRAFT = {
  ...common,
  summary: 'Discard a draft',
  headers: Type.Object(ifMatch),
  response: { 204: Type.Null({ description: 'There is no draft now' }) },
}
