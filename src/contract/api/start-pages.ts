import { Type, type Static } from 'typebox'
import { IdParams, Labels } from './common.ts'

const common = { tags: ['Start pages'], security: [] }
const title = { id: Type.String(), labels: Labels }

export type StartPageList = Static<typeof StartPageList>
export const StartPageList = Type.Object({ forms: Type.Array(Type.Object(title)) })

/** All that is given out of a form before a sign-in. */
export type StartPageReply = Static<typeof StartPageReply>
export const StartPageReply = Type.Object({
  ...title,
  text: Labels,
  open: Type.Optional(
    Type.Object({ from: Type.Optional(Type.String()), until: Type.Optional(Type.String()), timeZone: Type.String() }),
  ),
})

export const LIST_START_PAGES = {
  ...common,
  summary: 'The forms whose start page anyone may read',
  response: { 200: StartPageList },
}

export const GET_START_PAGE = {
  ...common,
  summary: "A form's title, its start page in Markdown, and when it is open",
  params: IdParams,
  response: {
    200: StartPageReply,
    204: Type.Null({ description: 'In place of 404, with `Prefer: missing=no-content`' }),
  },
}
