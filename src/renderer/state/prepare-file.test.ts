// @vitest-environment happy-dom
import { gzipSync } from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { prepareFile } from './prepare-file.ts'

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const uint32 = (value) => hex(value.toString(16).padStart(8, '0'))
const segment = (marker, ...body) => join([0xff, marker], uint32(join(...body).length + 2).subarray(2), ...body)
const crc32 = (bytes) => gzipSync(bytes).subarray(-8, -4).reverse()
const pngChunk = (name, body = '') => join(uint32(body.length), name, body, crc32(join(name, body)))
const riffChunk = (name, body) => join(name, uint32(body.length).reverse(), body, Buffer.alloc(body.length % 2))

const PLACE = '36.19N 44.01E'
/** Little-endian, with a pointer to the location and then the orientation. */
const exif = (turn) =>
  join(hex(`4949 2a00 08000000 0200 2588 0400 01000000 26000000 1201 0300 01000000 0${turn}000000 00000000`), PLACE)
const TURN_ONLY = hex('4d4d 002a 00000008 0001 0112 0003 00000001 00060000 00000000')

const COLOURS = join(segment(0xe0, 'JFIF\0'), segment(0xe2, 'ICC_PROFILE\0'))
const SCAN = join(segment(0xda, 'scan'), hex('01 ff00 02 ffd3 03'))
const jpeg = (...metadata) => join(hex('ffd8'), ...metadata, COLOURS, SCAN, segment(0xc4, 'table'), SCAN, hex('ffd9'))
const png = (...chunks) =>
  join(hex('89504e470d0a1a0a'), pngChunk('IHDR'), ...chunks, pngChunk('IDAT', 'x'), pngChunk('IEND'))
const webp = (flags, ...chunks) =>
  riffChunk('RIFF', join('WEBP', riffChunk('VP8X', Buffer.from([flags, 0])), riffChunk('VP8 ', 'odd'), ...chunks))
const HEIC = join(uint32(24), 'ftypheic', PLACE)
const BULK = segment(0xdb, Buffer.alloc(60_000))
const located = jpeg(segment(0xe1, 'Exif\0\0', exif(1)), BULK, BULK)

async function prepare(bytes, limits = {}, shrinkPhotos = true) {
  const file = await prepareFile(new File([bytes], 'photo.bin'), { rule: '', maxBytes: 1e7, ...limits }, shrinkPhotos)
  return typeof file === 'string' ? file : Buffer.from(await file.arrayBuffer())
}

/** A browser whose copy of any picture names its size, padded to `bytes`. */
function stubCanvas({ width = 4000, height = 3000, bytes = 0, readsBack = 255 } = {}) {
  vi.stubGlobal('createImageBitmap', async () => ({ width, height, close() {} }))
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function () {
    return { canvas: this, fillRect() {}, drawImage() {}, getImageData: () => ({ data: [readsBack] }) }
  })
  vi.spyOn(HTMLCanvasElement.prototype, 'toBlob').mockImplementation(function (done, type) {
    done(new Blob([`${type} ${this.width}x${this.height}`.padEnd(bytes)], { type }))
  })
}

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

test.for([
  [
    'a JPEG, with a video after it',
    join(jpeg(segment(0xe1, 'Exif\0\0', exif(1)), segment(0xe1, 'http://ns', PLACE), segment(0xed, PLACE)), PLACE),
    jpeg(),
  ],
  ['a JPEG on its side', jpeg(segment(0xe1, 'Exif\0\0', exif(6))), jpeg(segment(0xe1, 'Exif\0\0', TURN_ONLY))],
  ['a JPEG with broken EXIF', jpeg(segment(0xe1, 'Exif\0\0', PLACE)), jpeg()],
  ['a PNG', png(pngChunk('eXIf', exif(6)), pngChunk('iTXt', PLACE)), png(pngChunk('eXIf', TURN_ONLY))],
  ['a WebP', webp(0x1c, riffChunk('EXIF', exif(1)), riffChunk('XMP ', PLACE)), webp(0x10)],
  ['a WebP on its side', webp(0x08, riffChunk('EXIF', exif(6))), webp(0x08, riffChunk('EXIF', TURN_ONLY))],
])('%s that is small keeps its pixels and loses its location', async ([, picked, sent]) => {
  stubCanvas()
  expect(await prepare(picked)).toEqual(sent)
})

test.for([
  ['a photo', {}, located, {}, 'image/jpeg 2000x1500'],
  ['a small photo', { width: 800, height: 600 }, located, {}, 'image/jpeg 800x600'],
  ['a long screenshot', { width: 1250, height: 10_000 }, located, {}, 'image/jpeg 1000x8000'],
  ['HEIC that would be refused', {}, HEIC, { accept: ['image/png'] }, 'image/png 2000x1500'],
])('%s is scaled', async ([, picture, picked, limits, sent]) => {
  stubCanvas(picture)
  expect(String(await prepare(picked, limits))).toBe(sent)
})

test.for([
  ['the copy is larger', { bytes: 200_000 }],
  ['the canvas cannot be trusted', { readsBack: 7 }],
])('the original goes, without its location, if %s', async ([, browser]) => {
  stubCanvas(browser)
  expect((await prepare(located)).equals(jpeg(BULK, BULK))).toBe(true)
})

test('what cannot be decoded goes as it is, within the limits', async () => {
  vi.stubGlobal('createImageBitmap', () => Promise.reject(new Error('Unknown format')))
  for (const picked of [HEIC, located.subarray(0, 90)]) expect(await prepare(picked)).toEqual(picked)
  expect(await prepare(HEIC, { maxBytes: 10 })).toBe('size')
  expect(await prepare(HEIC, { accept: ['image/jpeg'] })).toBe('type')
})

test('an animation, an original and a host’s photo are left alone', async () => {
  stubCanvas()
  const animation = png(pngChunk('acTL'), pngChunk('fdAT', Buffer.alloc(200_000)))
  expect((await prepare(animation)).equals(animation)).toBe(true)
  expect((await prepare(located, { original: true })).equals(located)).toBe(true)
  expect((await prepare(located, {}, false)).equals(located)).toBe(true)
})

test('over the limit, a host’s photo is scaled and an original is refused', async () => {
  stubCanvas()
  expect(String(await prepare(located, { maxBytes: 1000 }, false))).toBe('image/jpeg 3000x2250')
  expect(await prepare(located, { maxBytes: 1000, original: true })).toBe('size')
  expect(await prepare(located, { accept: ['image/png'] })).toBe('type')
})
