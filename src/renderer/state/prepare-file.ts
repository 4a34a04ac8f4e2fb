import { acceptsType } from '../../core/runtime.ts'
import { shrinkPhoto } from './photos/shrink-photo.ts'
import { withoutMetadata } from './photos/strip-metadata.ts'
import type { FileLimits, UploadFailure } from './transfer.ts'
import { withTrueType } from './true-type.ts'

/** About 170 dots to the inch on an A4 page, at which small print can be read. */
const PHOTO_SIDE = 2000
/** For a picture that is scaled only because it is over the limit. */
const OVERSIZE_SIDE = 3000
/** Encoding a smaller picture again would cost more in quality than it saves in time. */
const SMALL_BYTES = 100_000

const PHOTO_TYPES = ['image/jpeg', 'image/png', 'image/webp', 'image/avif', 'image/heic', 'image/heif']

/** The file as it is to be sent, or why it cannot be. */
export async function prepareFile(
  picked: File,
  limits: FileLimits,
  shrinkPhotos = false,
): Promise<File | UploadFailure> {
  if (picked.size === 0) return 'empty'
  const file = await withTrueType(picked)
  const isAccepted = acceptsType(limits.accept, file.type || 'application/octet-stream')
  const mayChange = !limits.original && file.type.startsWith('image/')
  const isPhoto = mayChange && shrinkPhotos && PHOTO_TYPES.includes(file.type) && !(await isAnimated(file))

  // A phone picks HEIC without asking its owner, so that is converted where it would be refused.
  if (!isAccepted) return (isPhoto && file.type.includes('/hei') && (await shrink(file, limits))) || 'type'
  if (isPhoto) return preparePhoto(file, limits)
  if (file.size <= limits.maxBytes) return file
  return (mayChange && (await shrinkPhoto(file, limits, OVERSIZE_SIDE))) || 'size'
}

const shrink = (file: File, limits: FileLimits) => shrinkPhoto(file, limits, PHOTO_SIDE)

async function preparePhoto(file: File, limits: FileLimits): Promise<File | UploadFailure> {
  const stripped = await withoutMetadata(file)
  if (stripped && stripped.size <= Math.min(SMALL_BYTES, limits.maxBytes)) return stripped
  const shrunk = await shrink(file, limits)
  if (shrunk && (!stripped || shrunk.size < stripped.size)) return shrunk
  const whole = stripped ?? file
  return whole.size <= limits.maxBytes ? whole : 'size'
}

/** A canvas would keep only the first frame. Each format says so near its start. */
async function isAnimated(file: File): Promise<boolean> {
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 256).arrayBuffer()))
  return /^(\x89PNG.*acTL|RIFF.{4}WEBPVP8X.*ANIM|.{4}ftyp(avis|msf1))/s.test(head)
}
