import { Type } from 'typebox'
import { bytesOf, plainText } from './common.ts'

const common = {
  params: Type.Object({ id: plainText(255), '*': plainText(1024) }),
  response: { 200: bytesOf('image/*', 'The image'), 304: Type.Null() },
}

export const GET_FORM_IMAGE = {
  ...common,
  tags: ['Forms'],
  summary: "An image that a form's Markdown shows, by its path in the forms folder",
}

export const GET_START_PAGE_IMAGE = {
  ...common,
  tags: ['Start pages'],
  security: [],
  summary: 'An image that a public start page shows, by its path in the forms folder',
}
