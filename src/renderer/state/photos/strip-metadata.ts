import { orientationOnly } from './exif.ts'

type Bytes = Uint8Array<ArrayBuffer>
/** Gives the parts of a file that are to stay. It throws on a file that is cut short or is not of its format. */
type Stripper = (bytes: Bytes, view: DataView) => Bytes[]

const textAt = (bytes: Bytes, start: number, length: number) =>
  String.fromCharCode(...bytes.subarray(start, start + length))

function slice(bytes: Bytes, start: number, end: number): Bytes {
  if (end > bytes.length) throw new RangeError('The file is cut short')
  return bytes.subarray(start, end)
}

const JPEG = { scan: 0xda, end: 0xd9, firstApplication: 0xe0 }
const EXIF_HEADER = 'Exif\0\0'

/** In a scan, 0xff is followed by a zero or a restart marker. Anything else ends it. */
function endOfScan(bytes: Bytes, view: DataView, start: number): number {
  for (let at = bytes.indexOf(0xff, start); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const next = view.getUint8(at + 1)
    if (next !== 0 && (next < 0xd0 || next > 0xd7)) return at
  }
  throw new RangeError('The file is cut short')
}

/** What follows the picture goes too: a phone puts a video or a second picture there, each with its own location. */
const stripJpeg: Stripper = (bytes, view) => {
  const parts = [bytes.subarray(0, 2)]
  for (let at = 2; ;) {
    if (view.getUint8(at) !== 0xff) throw new RangeError('There is no marker here')
    while (view.getUint8(at + 1) === 0xff) at++
    const marker = view.getUint8(at + 1)
    if (marker === JPEG.end) return [...parts, bytes.subarray(at, at + 2)]
    const afterHeader = at + 2 + view.getUint16(at + 2)
    const segment = slice(bytes, at, marker === JPEG.scan ? endOfScan(bytes, view, afterHeader) : afterHeader)
    const name = textAt(segment, 4, 12)
    // These three say how to read the colours.
    if (marker < JPEG.firstApplication || /^(JFIF|ICC_PROFILE|Adobe)(?!_CM)/.test(name)) parts.push(segment)
    else if (name.startsWith(EXIF_HEADER)) {
      const start = 4 + EXIF_HEADER.length
      const exif = orientationOnly(segment.subarray(start))
      const header = Uint8Array.of(0xff, marker, 0, start - 2 + (exif?.length ?? 0), ...segment.subarray(4, start))
      if (exif) parts.push(header, exif)
    }
    at += segment.length
  }
}

function crc32(bytes: Bytes): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc
}

function uint32(value: number, isLittleEndian = false): Bytes {
  const bytes = new Uint8Array(4)
  new DataView(bytes.buffer).setUint32(0, value, isLittleEndian)
  return bytes
}

const stripPng: Stripper = (bytes, view) => {
  const parts = [bytes.subarray(0, 8)]
  for (let at = 8, name = ''; name !== 'IEND';) {
    const chunk = slice(bytes, at, at + 12 + view.getUint32(at))
    name = textAt(chunk, 4, 4)
    const exif = name === 'eXIf' && orientationOnly(chunk.subarray(8, -4))
    if (exif) {
      const body = Uint8Array.of(...chunk.subarray(4, 8), ...exif)
      parts.push(uint32(exif.length), body, uint32(crc32(body)))
    } else if (!['eXIf', 'tEXt', 'iTXt', 'zTXt', 'caBX'].includes(name)) parts.push(chunk)
    at += chunk.length
  }
  return parts
}

const WEBP_FLAGS = { at: 8, exif: 0x08, xmp: 0x04 }

const stripWebp: Stripper = (bytes, view) => {
  const chunks: Bytes[] = []
  let dropped = WEBP_FLAGS.exif | WEBP_FLAGS.xmp
  for (let at = 12, end = 8 + view.getUint32(4, true); at < end;) {
    const size = view.getUint32(at + 4, true)
    const chunk = slice(bytes, at, at + 8 + size + (size % 2))
    const name = textAt(chunk, 0, 4)
    const exif = name === 'EXIF' && orientationOnly(chunk.subarray(8))
    if (exif) {
      chunks.push(chunk.subarray(0, 4), uint32(exif.length, true), exif)
      dropped = WEBP_FLAGS.xmp
    } else if (name !== 'EXIF' && name !== 'XMP ') chunks.push(chunk)
    at += chunk.length
  }
  if (chunks.length === 0) throw new RangeError('There is no picture')
  const flagsAt = 12 + WEBP_FLAGS.at
  if (textAt(bytes, 12, 4) === 'VP8X') view.setUint8(flagsAt, view.getUint8(flagsAt) & ~dropped)
  const size = chunks.reduce((sum, { length }) => sum + length, 4)
  return [bytes.subarray(0, 4), uint32(size, true), bytes.subarray(8, 12), ...chunks]
}

const STRIPPERS: Record<string, Stripper> = { 'image/jpeg': stripJpeg, 'image/png': stripPng, 'image/webp': stripWebp }

/**
 * The same pixels, with nothing about where, when or by what they were taken. Only which way is up stays.
 * Nothing for another format, or for a file that is not well formed.
 */
export async function withoutMetadata(file: File): Promise<File | undefined> {
  const strip = STRIPPERS[file.type]
  if (!strip) return undefined
  try {
    const buffer = await file.arrayBuffer()
    return new File(strip(new Uint8Array(buffer), new DataView(buffer)), file.name, { type: file.type })
  } catch {
    return undefined
  }
}
