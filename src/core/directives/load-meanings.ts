import { LAZY_LOADERS } from './lazy-loaders.generated.ts'
import type { AnswerHooks } from './meaning.ts'

/** By the name of their directive, or as `__input_phone` where only one of its values needs them. */
export type LazyMeanings = Record<string, AnswerHooks>

/** Wraps each download, for a page that knows how to try again. */
export type Importer = <Module>(load: () => Promise<Module>) => Promise<Module>

/**
 * Downloads, all at once, the lazy meanings that a schema may need. It only searches the text, so it can start before
 * the code that reads schemas has arrived. `importer` wraps each download, for a page that tries again.
 */
export async function loadMeanings(schema: unknown, importer: Importer = (load) => load()): Promise<LazyMeanings> {
  const text = JSON.stringify(schema ?? null).replace(/("__\w+)":"(\w+)"/g, '$1":$1_$2":')
  const needed = Object.entries(LAZY_LOADERS).filter(([name]) => text.includes(`"${name}":`))
  return Object.fromEntries(
    await Promise.all(needed.map(async ([name, load]) => [name, (await importer(load)).meaning] as const)),
  )
}
