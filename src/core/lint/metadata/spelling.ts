import { isRecord, type JsonObject } from '../../json.ts'
import { childPointer, pointerKeys } from '../../pointer.ts'
import { checkLabels } from './languages.ts'
import { asKey, asValue, didYouMean, type Nearest } from '../nearest.ts'
import { lintError, quote, quoteAll, lintWarning, type FixableFinding } from '../finding.ts'
import { entryShape, expand, shapeFor } from './option-schema.ts'
import { type OptionSchema, LABELS } from '../../directives/options.ts'
import type { LintContext } from '../context.ts'
import { DIRECTIVE_DEFINITIONS, DIRECTIVES, METADATA } from './vocabulary.ts'

/** Whether each directive and option has a known name and a value of the right shape. */
export function* checkSpelling({ schema, nearest }: LintContext): Iterable<FixableFinding> {
  const isTranslated = schema.nodes.some(({ directives }) => directives.__labels !== undefined)
  for (const { source, pointer } of schema.nodes) {
    if (source.__metadata === undefined) continue
    const at = childPointer(pointer, '__metadata')
    for (const finding of checkValue(source.__metadata, METADATA, at, '"__metadata"', nearest))
      yield isTranslated ? finding : inOneLanguage(finding, at)
  }
}

/** A form with no `__labels` reads the same in every language, and its guidance and messages may do so too. */
function inOneLanguage(finding: FixableFinding, metadataPointer: string): FixableFinding {
  if (finding.code !== 'missing_language') return finding
  const [directive = ''] = pointerKeys(finding.pointer.slice(metadataPointer.length))
  return DIRECTIVE_DEFINITIONS.get(directive)?.needsEveryLanguage ? finding : { ...finding, severity: 'warning' }
}

function* checkValue(
  value: unknown,
  declared: OptionSchema,
  at: string,
  name: string,
  nearest: Nearest,
): Iterable<FixableFinding> {
  const shape = shapeFor(declared, value)
  if (!shape || !fits(value, shape)) {
    const { title = 'text', enum: allowed } = shape ?? expand(declared)
    const meant = allowed && typeof value === 'string' ? nearest(value, allowed) : undefined
    const message = `${name} must be ${allowed ? quoteAll(allowed, 'or') : title}, not ${quote(value)}. ${didYouMean(meant, '')}`
    yield lintError(at, 'invalid_directive', message.trim(), asValue(meant))
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      yield* checkValue(item, shape.items ?? {}, childPointer(at, index), `An entry of ${name}`, nearest)
    }
  } else if (isRecord(value) && shape.type) {
    yield* shape.$ref === LABELS ? checkLabels(value, at) : checkEntries(value, shape, at, name, nearest)
  }
}

function fits(
  value: unknown,
  { enum: allowed, pattern, minimum, minItems = 0, maxItems = Infinity }: OptionSchema,
): boolean {
  if (Array.isArray(value)) return value.length >= minItems && value.length <= maxItems
  if (typeof value !== 'string') return minimum === undefined || Number(value) >= minimum
  return (allowed?.includes(value) ?? true) && new RegExp(pattern ?? '').test(value)
}

function* checkEntries(
  object: JsonObject,
  shape: OptionSchema,
  at: string,
  name: string,
  nearest: Nearest,
): Iterable<FixableFinding> {
  const known = Object.keys(shape.properties ?? {})
  const meantKeys = new Set<string | undefined>()
  for (const [key, value] of Object.entries(object)) {
    const [inner, pointer] = [entryShape(shape, key), childPointer(at, key)]
    if (value === undefined) continue
    if (inner) yield* checkValue(value, inner, pointer, quote(key), nearest)
    else if (shape.properties === DIRECTIVES) yield unknownDirective(key, pointer, nearest)
    else {
      const meant = nearest(key, known)
      meantKeys.add(meant)
      const usual = known.filter((option) => !option.endsWith('_message')).map(quote)
      const advice = didYouMean(meant, `The options are ${usual.join(', ')}.`)
      yield lintError(pointer, 'unknown_option', `${quote(key)} is not an option here. ${advice}`, asKey(meant))
    }
  }
  for (const key of shape.required ?? []) {
    if (object[key] !== undefined || meantKeys.has(key)) continue
    yield lintError(at, 'invalid_directive', `${name} needs ${quote(key)}. Add it.`)
  }
}

function unknownDirective(key: string, pointer: string, nearest: Nearest): FixableFinding {
  const meant = nearest(key, Object.keys(DIRECTIVES))
  const owner = Object.entries<OptionSchema>(DIRECTIVES).find(([, shape]) =>
    Object.hasOwn(shape.properties ?? {}, key),
  )?.[0]
  if (owner)
    return lintError(pointer, 'misplaced_directive', `${quote(key)} is an option of ${quote(owner)}. Move it in there.`)
  if (meant === undefined && !key.startsWith('__')) {
    return lintWarning(
      pointer,
      'unknown_directive',
      `${quote(key)} is not a directive, and is ignored. Remove it unless another tool reads it.`,
    )
  }
  const advice = didYouMean(meant, `The directives are ${Object.keys(DIRECTIVES).join(', ')}.`)
  return lintError(pointer, 'unknown_directive', `${quote(key)} is not a directive. ${advice}`, asKey(meant))
}
