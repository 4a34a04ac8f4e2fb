import { Type, type Static } from 'typebox'
import { bytesOf, IdParams, questionFields } from './common.ts'

const common = { tags: ['Uploads'], params: IdParams }

export type UploadRequest = Static<typeof UploadRequest>
export const UploadRequest = Type.Object({
  ...questionFields,
  name: Type.String({ maxLength: 1000 }),
  type: Type.String({ maxLength: 200 }),
  size: Type.Integer({ minimum: 1 }),
})

export type PresignedUpload = Static<typeof PresignedUpload>
export const PresignedUpload = Type.Object({
  id: Type.String(),
  url: Type.String(),
  method: Type.String(),
  headers: Type.Record(Type.String(), Type.String()),
  verify: Type.Optional(Type.Boolean({ description: 'After the transfer, ask `/uploads/{id}` for the verdict' })),
})

export type UploadInfo = Static<typeof UploadInfo>
export const UploadInfo = Type.Object({
  id: Type.String(),
  name: Type.String(),
  type: Type.String(),
  size: Type.Integer(),
})

export const PRESIGN_UPLOAD = {
  ...common,
  summary: 'Get an address to send a file to',
  body: UploadRequest,
  response: { 201: PresignedUpload },
}

export const TRANSFER_FILE = {
  ...common,
  summary: 'The presigned address of the folder store, whose token is the permission',
  security: [],
  querystring: Type.Object({ token: Type.Optional(Type.String()) }),
  response: { 204: Type.Null({ description: 'The file is on disk' }) },
}

export const GET_UPLOAD = { ...common, summary: 'A file that has arrived', response: { 200: UploadInfo } }

export const DOWNLOAD_FILE = {
  ...common,
  summary: 'Download a file',
  response: { 200: bytesOf('*/*', 'As an attachment') },
}
