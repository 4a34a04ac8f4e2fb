import type { Importer } from '../directives/load-meanings.ts'

/** The formats besides `date`, downloaded only for a schema that names one. Like `loadMeanings`, it searches the text. */
export async function loadFormats(schema: unknown, importer: Importer = (load) => load()): Promise<object> {
  if (!/"format":"(?!date")/.test(JSON.stringify(schema ?? null))) return {}
  return (await importer(() => import('./library-formats.ts'))).FORMATS
}
