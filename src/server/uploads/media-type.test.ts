import { Readable } from 'node:stream'
import { describe, expect, it } from 'vitest'
import { PNG_BYTES } from '../test-support/office.ts'
import { actualType, declaredType, UNKNOWN_TYPE } from './media-type.ts'

const OLD_OFFICE = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600)])
const PROGRAM = Buffer.concat([Buffer.from('MZ'), Buffer.alloc(100)])
const NOISE = Buffer.from('0103050709', 'hex')
const media = (major: string, other: string) => `\0\0\0\x18ftyp${major}\0\0\0\0mif1${other}\0\0\0\0`

describe('the type of a file', () => {
  it.each([
    ['a picture', PNG_BYTES, 'image/png', 'image/png'],
    ['a picture with the wrong extension', PNG_BYTES, 'image/jpeg', 'image/png'],
    ['a picture called text', PNG_BYTES, 'text/plain', 'image/png'],
    ['a PDF', '%PDF-1.7\n', 'application/pdf', 'application/pdf'],
    ['a PDF called text', '%PDF-1.7\n', 'text/plain', 'application/pdf'],
    ['a PDF after a byte-order mark and a blank line', '\ufeff\r\n%PDF-1.4\n', UNKNOWN_TYPE, 'application/pdf'],
    ['a page under another name for PDF', '<html></html>', 'application/x-pdf', UNKNOWN_TYPE],
    ['text under another name for PDF', 'hello', 'text/pdf', UNKNOWN_TYPE],
    ['a HEIC photo', media('heic', 'heic'), UNKNOWN_TYPE, 'image/heic'],
    ['a HEIC photo of a rare brand', media('heis', 'miaf'), 'image/jpeg', 'image/heic'],
    ['a HEIF photo', media('mif1', 'miaf'), UNKNOWN_TYPE, 'image/heif'],
    ['an AVIF photo called HEIF', media('mif1', 'avif'), 'image/heif', 'image/avif'],
    ['a page called a PDF', '<html></html>', 'application/pdf', UNKNOWN_TYPE],
    ['a page called a rare picture', '<html></html>', 'image/x-rare', UNKNOWN_TYPE],
    ['a page called a drawing', '<html></html>', 'image/svg+xml', UNKNOWN_TYPE],
    ['a page called a Word file', '<html></html>', 'application/msword', UNKNOWN_TYPE],
    ['a drawing', '<?xml version="1.0"?><svg/>', 'image/svg+xml', 'image/svg+xml'],
    ['a program called a PDF', PROGRAM, 'application/pdf', 'application/x-msdownload'],
    ['an old Word file', OLD_OFFICE, 'application/msword', 'application/msword'],
    ['a list that starts like a bitmap', 'BMW,2020\r\nکیا,2021', 'text/csv', 'text/csv'],
    ['text in UTF-16', Buffer.from('\ufeffسڵاو', 'utf16le'), 'text/plain', 'text/plain'],
    ['noise called text', NOISE, 'text/plain', UNKNOWN_TYPE],
    ['a format with no known signature', NOISE, 'application/x-survey', 'application/x-survey'],
    ['a damaged archive', Buffer.from('504b0304ffff', 'hex'), 'application/pdf', expect.not.stringMatching('pdf')],
  ])('is read from the bytes of %s', async (_name, bytes, declared, expected) => {
    const open = async () => Readable.from([Buffer.from(bytes)], { objectMode: false })
    expect(await actualType(open, declared)).toEqual(expected)
  })

  it('is declared in a form fit for a header', () => {
    const declared = ['Text/Plain; charset=utf-8', '', 'a/b\r\nX: y'].map(declaredType)
    expect(declared).toEqual(['text/plain', UNKNOWN_TYPE, UNKNOWN_TYPE])
  })
})
