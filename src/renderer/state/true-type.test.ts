// @vitest-environment happy-dom
import { waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { attach, question, showForm } from '../test-support/show-form.tsx'
import { withTrueType } from './true-type.ts'

const fileOf = (bytes, name, type) => new File([Uint8Array.from(bytes, (it) => it.charCodeAt(0))], name, { type })

test.for([
  ['%PDF-1.7\n', 'scan', '', 'application/pdf'],
  ['%PDF-1.7\n', 'scan.jpg', 'image/jpeg', 'application/pdf'],
  ['\xff\xd8\xff\xe0', 'a.heic', 'image/heif', 'image/jpeg'],
  ['\x89PNG\r\n', 'a.bin', 'application/octet-stream', 'image/png'],
  ['RIFF\n\0\0\0WEBP', 'a.jpg', 'image/jpeg', 'image/webp'],
  ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'a.heic', 'image/heif', 'image/heic'],
  ['\0\0\0\x18ftypmif1\0\0\0\0mif1heic', 'a', '', 'image/heic'],
  ['\0\0\0\x18ftypmif1\0\0\0\0mif1avif', 'a', '', 'image/avif'],
  ['\0\0\0\x18ftypmp42\0\0\0\0isom', 'a.mp4', 'video/mp4', 'video/mp4'],
  ['PK\x03\x04', 'CV.DOCX', '', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['about %PDF-', 'a.constructor', '', ''],
])('%j named %s and called "%s" is "%s"', async ([bytes, name, claimed, type]) => {
  expect(await withTrueType(fileOf(bytes, name, claimed))).toMatchObject({ name, type, size: bytes.length })
})

test('a question takes or refuses a file by its bytes, and sends it under their type', async () => {
  const scan = { ...text, __metadata: { __isUpload: true, __upload: { accept: ['application/pdf'] } } }
  const { answers } = showForm(group({ scan }), { upload: async ({ type }) => ({ id: type }) })
  attach('/scan', fileOf('\x89PNG\r\n', 'a.pdf', 'application/pdf'))
  await waitFor(() => expect(question('/scan').textContent).toContain('a.pdf is not a kind of file'))
  attach('/scan', fileOf('%PDF-1.7', 'download', ''))
  await waitFor(() => expect(answers()).toEqual({ scan: 'application/pdf' }))
})
