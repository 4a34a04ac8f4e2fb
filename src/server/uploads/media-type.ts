import { fileTypeFromStream, supportedMimeTypes } from 'file-type'
import mime from 'mime-types'
import type { Readable } from 'node:stream'
import { canonicalType } from '../../core/runtime.ts'

export const UNKNOWN_TYPE = 'application/octet-stream'

const HEAD_BYTES = 4096
const TEXT_TYPE = /^text\/|[/+](json|xml)$/

// `text/pdf` is a name for PDF, which plain text must not pass for.
const isTextType = (type: string) => TEXT_TYPE.test(type) && canonicalType(type) !== 'application/pdf'

/** Where one signature covers several types, or browsers name a type otherwise, the declared name stands. */
const ALSO_KNOWN_AS: Record<string, RegExp> = {
  'application/x-cfb': /^application\/(msword|vnd\.ms-(excel|powerpoint|outlook))$/,
  'application/zip': /^application\/x-zip-compressed$/,
  'application/rtf': /^(text\/rtf|application\/msword)$/,
  'image/apng': /^image\/png$/,
  'image/jpeg': /^image\/(jpg|pjpeg)$/,
  'image/heic': /^image\/heif$/,
  'image/heif': /^image\/heic$/,
  'audio/wav': /^audio\/(x-wav|wave)$/,
  'audio/x-m4a': /^audio\/(mp4|m4a)$/,
}

/** A browser's `File.type` in a form fit for a header. It is empty for a file that the browser does not know. */
export function declaredType(given: string): string {
  const type = given.split(';')[0]?.trim().toLowerCase() ?? ''
  return /^[\w.+-]+\/[\w.+-]+$/.test(type) ? type : UNKNOWN_TYPE
}

/** Whether a declared type names a format, unlike `application/octet-stream` or `application/force-download`. */
export function isKnownType(declared: string): boolean {
  return declared !== UNKNOWN_TYPE && Object.hasOwn(mime.extensions, canonicalType(declared))
}

/** What a file's bytes are. The declared type is believed only where the bytes could not show otherwise. */
export async function actualType(open: () => Promise<Readable>, declared: string): Promise<string> {
  const start = await head(await open())
  const recognised = pdfOrHeif(start)
  if (recognised) return ALSO_KNOWN_AS[recognised]?.test(declared) ? declared : recognised
  // Text comes before other signatures, since a list that starts with "BMW" has that of a bitmap.
  if (isTextType(declared) && isTextOf(declared, start)) return declared

  const stream = await open()
  const detected = await fileTypeFromStream(stream)
    // A file that is too damaged to read is of no known type. A store that failed is another matter.
    .catch(() => (stream.errored ? Promise.reject(stream.errored) : undefined))
    .finally(() => stream.destroy())
  const type = detected?.mime.split(';')[0]
  if (type) return ALSO_KNOWN_AS[type]?.test(declared) ? declared : type

  const wouldHaveShown =
    /^(image|audio|video)\//.test(declared) ||
    TEXT_TYPE.test(declared) ||
    supportedMimeTypes.has(declared) ||
    supportedMimeTypes.has(canonicalType(declared)) ||
    Object.values(ALSO_KNOWN_AS).some((names) => names.test(declared))
  return wouldHaveShown ? UNKNOWN_TYPE : declared
}

/** Forms of the two that `file-type` misses: a PDF after blank lines, and HEIF's rarer brands, which it calls video. */
function pdfOrHeif(start: Buffer): string | undefined {
  const text = start.toString('latin1', 0, 1024)
  if (/^(\xef\xbb\xbf)?[\s\0]*%PDF-\d/.test(text)) return 'application/pdf'
  if (text.slice(4, 8) !== 'ftyp') return undefined
  const brands = text.slice(8, start.readUInt32BE(0)).match(/.{4}/gs) ?? []
  if (brands.some((brand) => /^(avif|avis)$/.test(brand))) return 'image/avif'
  if (brands.some((brand) => /^(hei[cxms]|hev[cxms])$/.test(brand))) return 'image/heic'
  return /^(mif[12]|msf1)$/.test(brands[0] ?? '') ? 'image/heif' : undefined
}

async function head(stream: Readable): Promise<Buffer> {
  let bytes = Buffer.alloc(0)
  for await (const chunk of stream) {
    bytes = Buffer.concat([bytes, chunk as Buffer])
    if (bytes.length >= HEAD_BYTES) break
  }
  return bytes.subarray(0, HEAD_BYTES)
}

function isTextOf(declared: string, bytes: Buffer): boolean {
  if (declared.startsWith('image/') && !bytes.includes('<svg')) return false
  const isUtf16 = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2))
  return isUtf16 || bytes.every((byte) => byte >= 0x1a || (byte >= 0x09 && byte <= 0x0d))
}
