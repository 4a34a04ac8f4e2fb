import { imagesIn } from '../markdown/named-images.ts'
import type { FileSystem } from '../source/folder-reader.ts'
import { MAX_IMAGE_BYTES, readImage } from '../source/read-image.ts'
import type { CheckOptions } from './context.ts'
import { lintWarning, quote, type FixableFinding } from './finding.ts'
import { lintSchema } from './lint-schema.ts'

/** `lintSchema` for a form whose folder is at hand. */
export const lintWithImages = (fs: FileSystem, folder: string, options?: CheckOptions) => (document: unknown) => [
  ...lintSchema(document, options),
  ...checkImageFiles(document, fs, folder),
]

/** The images that a form shows and its folder cannot supply. The form still works, with their descriptions. */
export function checkImageFiles(document: unknown, fs: FileSystem, folder: string): FixableFinding[] {
  return imagesIn(document)
    .filter(({ path, pointer }) => /\/__(guidance|pages)\//.test(pointer) && !readImage(fs, folder, path))
    .map(({ path, pointer }) =>
      lintWarning(
        pointer,
        'bad_image',
        `The forms folder has no image ${quote(path)}, or it is larger than ${MAX_IMAGE_BYTES / 2 ** 20} MB. Its path starts at that folder.`,
      ),
    )
}
