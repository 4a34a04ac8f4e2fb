import { Readable } from 'node:stream'
import { expect, test } from 'vitest'
import { actualType } from '../server/uploads/media-type.ts'
import { sampleFile } from './sample-file.ts'

const OFFICE = 'application/vnd.openxmlformats-officedocument'

test.each([
  'application/pdf',
  'image/png',
  'image/jpeg',
  'text/plain',
  'text/csv',
  'application/zip',
  `${OFFICE}.wordprocessingml.document`,
  `${OFFICE}.spreadsheetml.sheet`,
])('a server finds a sample file to be %s', async (type) => {
  const { buffer, mimeType } = sampleFile(['video/mp4', type])
  expect([mimeType, await actualType(async () => Readable.from([buffer], { objectMode: false }), type)]).toEqual([
    type,
    type,
  ])
})

test('a type that has no sample says what to do', () => {
  expect(() => sampleFile(['video/mp4'])).toThrow(/video\/mp4\. Put a file of your own/)
})
