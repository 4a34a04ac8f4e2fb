import { LIMITS } from '../limits.ts'
import { memoised } from '../memoised.ts'
import { childPointer } from '../pointer.ts'
import { imagePath } from './addresses.ts'
import { allTokens, lexMarkdown } from './lex-markdown.ts'

/** The images that the texts inside a value show, each with the pointer of its text. */
export function imagesIn(value: unknown, pointer = '', depth = 0): { path: string; pointer: string }[] {
  // What lies deeper is in no form that can be read.
  if (typeof value === 'object' && depth < 2 * LIMITS.levels)
    return Object.entries(value ?? {}).flatMap(([key, inner]) => imagesIn(inner, childPointer(pointer, key), depth + 1))
  if (typeof value !== 'string' || !value.includes('![')) return []
  return allTokens(lexMarkdown(value)).flatMap((token) => {
    const path = token.type === 'image' && imagePath(token.href)
    return path ? { path, pointer } : []
  })
}

/** The paths of the images of a schema, or of one text. No other file of the forms folder is given out. */
export const namedImages = memoised((texts: object) => new Set(imagesIn(texts).map(({ path }) => path)))
