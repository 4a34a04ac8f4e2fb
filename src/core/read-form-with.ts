import { DEFAULT_ZONE, isTimeZone } from './dates/moment.ts'
import { LAZY_LOADERS } from './directives/lazy-loaders.generated.ts'
import type { LazyMeanings } from './directives/load-meanings.ts'
import { MEANINGS } from './directives/meanings.generated.ts'
import type { Form } from './evaluate/evaluation.ts'
import type { FormOptions } from './form.ts'
import { isRecord, listOf, textOf } from './json.ts'
import { closure } from './schema/closure.ts'
import { toDocument } from './schema/document.ts'
import { lastValue } from './schema/node-values.ts'
import { readSchema, type Schema } from './schema/read-schema.ts'

/** `readForm` for a page that downloads only what its form uses: `lazyMeanings` come from `loadMeanings`. */
export function readFormWith(lazyMeanings: LazyMeanings, input: unknown, options: FormOptions = {}): Form {
  const formDocument = toDocument(input)
  const schema = readSchema(formDocument.schema)
  const roots = schema.faults.length > 0 ? [schema.root] : closure(schema.root)
  const directive = (name: string) => lastValue(roots, (node) => node.directives[name])
  const zone = directive('__timeZone') ?? options.timeZone ?? DEFAULT_ZONE
  if (!isTimeZone(zone)) schema.faults.push({ code: 'bad_time_zone', pointer: '/__metadata/__timeZone' })
  return {
    document: formDocument,
    schema,
    zone: textOf(zone),
    options,
    meanings: meaningsUsedBy(schema, lazyMeanings),
    directive,
  }
}

/** The same meanings in the same order on a page and on a server, however many each has loaded. */
function meaningsUsedBy({ nodes }: Schema, lazyMeanings: LazyMeanings) {
  // A step is no node, but takes directives too.
  const carriers = nodes.flatMap((node) => [node.directives, ...listOf(node.directives.__steps)])
  const directives = carriers.filter(isRecord).flatMap((carrier) => Object.entries(carrier))
  const used = new Set(
    directives.flatMap(([name, value]) => (typeof value === 'string' ? [name, `${name}_${value}`] : name)),
  )
  const usedOf = (byName: object) => Object.keys(byName).filter((name) => used.has(name))
  const lazy = usedOf(LAZY_LOADERS).map((name) => {
    const meaning = lazyMeanings[name]
    if (!meaning) throw new Error(`The form uses ${name}, whose meaning has not been loaded`)
    return meaning
  })
  return [...usedOf(MEANINGS).flatMap((name) => MEANINGS[name] ?? []), ...new Set(lazy)]
}
