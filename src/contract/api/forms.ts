import { Type, type Static } from 'typebox'
import type { JsonObject } from '../../core/runtime.ts'
import { Answers, bytesOf, IdParams, Labels, plainText, withRequired } from './common.ts'

const tags = ['Forms']
const Version = plainText(200)
const Document = Type.Unsafe<JsonObject>({ type: 'object', additionalProperties: true })

/** One version of a form. Where an API offers no `validator`, the app compiles its own. */
export const formFields = {
  version: Type.String(),
  schema: Document,
  uiSchema: Type.Optional(Document),
  validator: Type.Optional(Type.String({ description: 'A path under the API prefix' })),
}

export const Claims = Type.Unsafe<JsonObject>({
  type: 'object',
  additionalProperties: true,
  description: "Those of the caller's claims that the form's `__prefill`s name",
})

export type FormReply = Static<typeof FormReply>
export const FormReply = Type.Object({ id: Type.String(), ...formFields, claims: Type.Optional(Claims) })

const FormSummary = Type.Object({
  id: Type.String(),
  labels: Labels,
  hasDraft: Type.Optional(Type.Boolean()),
  hasStartPage: Type.Optional(Type.Boolean()),
})

export type FormList = Static<typeof FormList>
export const FormList = Type.Object({ forms: Type.Array(withRequired(FormSummary, 'hasDraft')) })

/** The body of a draft and of a submission. A draft's answers are as typed, so they may be invalid. */
export type VersionedAnswers = Static<typeof VersionedAnswers>
export const VersionedAnswers = Type.Object({ version: Version, answers: Answers })

export const LIST_FORMS = { tags, summary: 'The forms that the caller may fill in', response: { 200: FormList } }

export const GET_FORM = {
  tags,
  summary: "A form's current version",
  params: IdParams,
  response: {
    200: withRequired(FormReply, 'validator'),
    304: Type.Null({ description: 'It is the one in `If-None-Match`' }),
  },
}

export const GET_VERSION = {
  tags,
  summary: 'A version of a form, by which to read answers that were given under it',
  params: Type.Object({ ...IdParams.properties, version: Version }),
  response: { 200: GET_FORM.response[200] },
}

export const GET_VALIDATOR = {
  tags,
  summary: 'The compiled validator, at the path in `validator`',
  params: Type.Object({ ...IdParams.properties, file: Type.String() }),
  response: { 200: bytesOf('text/javascript', 'An ES module') },
}

export const GET_VERSION_VALIDATOR = {
  ...GET_VALIDATOR,
  params: Type.Object({ ...GET_VALIDATOR.params.properties, version: Version }),
}
