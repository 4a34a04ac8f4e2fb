import { DATE_FORMATS } from './date-formats.ts'
import { FORMATS } from './library-formats.ts'

export { FORMATS }

export const AJV_FORMATS = { ...FORMATS, ...DATE_FORMATS }

/** `data-url` is RJSF's way to ask for a file and `binary` is OpenAPI's. Both are asked as an upload. */
export function isKnownFormat(format: string): boolean {
  return Object.hasOwn(FORMATS, format) || format === 'data-url' || format === 'binary'
}
