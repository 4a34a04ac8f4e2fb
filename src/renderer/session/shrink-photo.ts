import { acceptsType } from '../../core/uploads.ts'

const LONGEST_SIDE = 3000
/** Any smaller and the writing on a photographed document can no longer be read. */
const SHORTEST_USEFUL_SIDE = 320

/** A picture scaled down until it fits, the right way up, or nothing if this browser cannot do that. */
export async function shrinkPhoto(file: File, maxBytes: number, accept?: string[]): Promise<File | undefined> {
  const type = ['image/jpeg', 'image/webp', 'image/png'].find((candidate) => acceptsType(accept, candidate))
  // A canvas drops the EXIF orientation, so it is applied while decoding.
  const picture = type && (await createImageBitmap(file, { imageOrientation: 'from-image' }).catch(() => undefined))
  if (!picture) return undefined
  try {
    const longest = Math.max(picture.width, picture.height)
    for (let side = Math.min(longest, LONGEST_SIDE); side >= Math.min(longest, SHORTEST_USEFUL_SIDE); side *= 0.75) {
      const blob = await draw(picture, side / longest, type)
      if (blob?.type !== type || blob.size > maxBytes) continue
      const name =
        type === file.type ? file.name : `${file.name.replace(/\.[^.]*$/, '')}.${type.slice(6).replace('jpeg', 'jpg')}`
      return new File([blob], name, { type })
    }
    return undefined
  } finally {
    picture.close()
  }
}

function draw(picture: ImageBitmap, scale: number, type: string): Promise<Blob | null> {
  const canvas = document.createElement('canvas')
  canvas.width = Math.max(1, Math.round(picture.width * scale))
  canvas.height = Math.max(1, Math.round(picture.height * scale))
  const context = canvas.getContext('2d')
  if (!context) return Promise.resolve(null)
  // JPEG would turn what is transparent black.
  context.fillStyle = '#fff'
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.imageSmoothingQuality = 'high'
  context.drawImage(picture, 0, 0, canvas.width, canvas.height)
  return new Promise((resolve) => canvas.toBlob(resolve, type, 0.85))
}
