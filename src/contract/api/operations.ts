import { Type } from 'typebox'
import { Instant } from './common.ts'

const common = { tags: ['Operations'], security: [] }

export const GET_HEALTH = {
  ...common,
  summary: '503 when storage is unreachable, full or read-only',
  response: { 200: Type.Object({ status: Type.Literal('ok') }) },
}

export const GET_STATUS = {
  ...common,
  summary: 'Which process this is',
  response: {
    200: Type.Object({ name: Type.String(), version: Type.String(), startTime: Instant, host: Type.String() }),
  },
}
