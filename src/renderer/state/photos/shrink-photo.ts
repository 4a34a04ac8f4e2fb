import { acceptsType } from '../../../core/runtime.ts'
import type { FileLimits } from '../transfer.ts'

/** Any smaller and the writing on a photographed document can no longer be read. */
const SHORTEST_USEFUL_SIDE = 320
const QUALITY = 0.85

/** A decoded photo takes 50 MB or more, so several that are picked together take turns. */
let queue: Promise<unknown> = Promise.resolve()

/** A picture scaled down to `side`, and on until it fits, the right way up. Nothing if this browser cannot do that. */
export function shrinkPhoto(file: File, limits: FileLimits, side: number): Promise<File | undefined> {
  const shrinking = queue.then(() => shrink(file, limits, side)).catch(() => undefined)
  queue = shrinking
  return shrinking
}

async function shrink(file: File, { accept, maxBytes }: FileLimits, side: number): Promise<File | undefined> {
  const types = ['image/jpeg', 'image/webp', 'image/png'].filter((type) => acceptsType(accept, type))
  if (types.length === 0 || !canReadCanvas()) return undefined
  // This applies the EXIF orientation. Asking for that by name is an error before Chrome 112.
  const picture = await createImageBitmap(file)
  try {
    const longest = Math.max(picture.width, picture.height)
    // A long screenshot or a till receipt keeps the width that its writing needs.
    const first = Math.min(1, Math.max(side / longest, side / 2 / Math.min(picture.width, picture.height)))
    for (let scale = first; scale * longest >= Math.min(longest, SHORTEST_USEFUL_SIDE); scale *= 0.75) {
      const blob = await encode(picture, scale, types)
      if (!blob || blob.size > maxBytes) continue
      const extension = blob.type.slice('image/'.length).replace('jpeg', 'jpg')
      const name = blob.type === file.type ? file.name : `${file.name.replace(/\.[^.]*$/, '')}.${extension}`
      return new File([blob], name, { type: blob.type })
    }
    return undefined
  } finally {
    picture.close()
  }
}

function newCanvas(width: number, height: number): CanvasRenderingContext2D {
  const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
  const context = Object.assign(document.createElement('canvas'), size).getContext('2d')
  if (!context) throw new Error('There is no memory for a canvas')
  // JPEG would turn what is transparent black.
  context.fillStyle = '#fff'
  context.fillRect(0, 0, size.width, size.height)
  context.imageSmoothingQuality = 'high'
  return context
}

/** Firefox, when it resists fingerprinting, gives a pattern in place of what was drawn. */
const canReadCanvas = () =>
  newCanvas(4, 4)
    .getImageData(0, 0, 4, 4)
    .data.every((value) => value > 250)

function draw(picture: ImageBitmap, scale: number): HTMLCanvasElement {
  // Firefox skips pixels when it more than halves a picture, which breaks thin strokes.
  const larger = scale < 0.4 ? draw(picture, scale * 2) : undefined
  const context = newCanvas(picture.width * scale, picture.height * scale)
  context.drawImage(larger ?? picture, 0, 0, context.canvas.width, context.canvas.height)
  if (larger) release(larger)
  return context.canvas
}

/** Safari allows a page only so much canvas, and is slow to collect it. */
const release = (canvas: HTMLCanvasElement) => void (canvas.width = 0)

async function encode(picture: ImageBitmap, scale: number, types: string[]): Promise<Blob | undefined> {
  const canvas = draw(picture, scale)
  try {
    for (const type of types) {
      const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, QUALITY))
      // A browser that cannot write a type writes PNG.
      if (blob?.type === type) return blob
    }
    return undefined
  } finally {
    release(canvas)
  }
}
