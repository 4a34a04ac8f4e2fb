import { imagePath, imageType } from '../markdown/addresses.ts'
import { isInside, type FileSystem } from './folder-reader.ts'

export interface FormImage {
  bytes: Uint8Array
  type: string
}

export const MAX_IMAGE_BYTES = 2 ** 21

/** An image of the forms folder, unless it is missing, too large, or a link to a file elsewhere or of another kind. */
export function readImage(fs: FileSystem, folder: string, path: string): FormImage | undefined {
  const type = imageType(path)
  try {
    if (!type || imagePath(encodeURIComponent(path)) !== path) return undefined
    const [root, location] = [fs.realpathSync(folder), fs.realpathSync(`${folder}/${path}`)]
    const stats = fs.statSync(location)
    if (!isInside(location, root) || !imageType(location) || !stats.isFile()) return undefined
    return stats.size > MAX_IMAGE_BYTES ? undefined : { bytes: fs.readFileSync(location), type }
  } catch {
    return undefined
  }
}
