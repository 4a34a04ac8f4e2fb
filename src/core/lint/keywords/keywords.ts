import { isRecord, member } from '../../json.ts'
import { parentPointer, pointerKeys, valueAt } from '../../pointer.ts'
import { describeFaults, describeIgnored, KEYWORDS } from '../../schema/findings.ts'
import { FORMATS } from '../../validator/formats.ts'
import { TYPES } from '../logic/contradictions.ts'
import { asKey, asValue, didYouMean, type Nearest } from '../nearest.ts'
import { lintError, quote, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'
import { HOLDS_SCHEMAS } from '../metadata/subschemas.ts'
import { DIRECTIVES } from '../metadata/vocabulary.ts'

/** What the schema's reader refused or passed over, with what the author probably meant. */
export function* checkKeywords({ schema, nearest }: LintContext): Iterable<FixableFinding> {
  const { source } = schema.root
  for (const finding of [...describeFaults(schema.faults, source), ...describeIgnored(schema)]) {
    const key = pointerKeys(finding.pointer).at(-1) ?? ''
    const value = valueAt(source, finding.pointer)
    if (finding.code === 'unknown_keyword' && !KEYWORDS.has(key)) yield strayKeyword(finding, key, value, nearest)
    else if (finding.code === 'invalid_keyword' && key === 'type' && [value].flat().includes(null)) {
      yield { ...finding, message: `${finding.message} Write "null" in quotes.` }
    } else if (typeof value !== 'string') yield finding
    else {
      const meant = nearestValue(finding.code, key, value, source, nearest)
      yield meant === undefined
        ? finding
        : { ...finding, message: `${finding.message} ${didYouMean(meant, '')}`, ...asValue(meant) }
    }
  }
}

function nearestValue(code: string, key: string, value: string, source: unknown, nearest: Nearest): string | undefined {
  if (code === 'unknown_format') return nearest(value, Object.keys(FORMATS))
  if (code === 'invalid_keyword' && key === 'type') return nearest(value, TYPES)
  if (code !== 'broken_ref' || !value.startsWith('#/')) return undefined
  const name = value.slice(value.lastIndexOf('/') + 1)
  for (const home of [parentPointer(value.slice(1)), '/$defs', '/definitions']) {
    const definitions = valueAt(source, home)
    const meant = isRecord(member(definitions, name)) ? name : nearest(name, keysOf(definitions))
    if (meant !== undefined) return `#${home}/${meant}`
  }
  return undefined
}

/** Lazily, so that a search which has run out of budget costs nothing. */
function* keysOf(value: unknown): Iterable<string> {
  if (isRecord(value)) yield* Object.keys(value)
}

function strayKeyword(finding: FixableFinding, key: string, value: unknown, nearest: Nearest): FixableFinding {
  const { pointer } = finding
  const isDirective = (name: string) => Object.hasOwn(DIRECTIVES, name)
  const holdsDirectives = isRecord(value) && Object.keys(value).some(isDirective)
  if (!isDirective(key) && (holdsDirectives || (key.startsWith('_') && nearest(key, ['__metadata'])))) {
    const message = `Directives are read only from "__metadata", not from ${quote(key)}. Rename it.`
    return lintError(pointer, 'misplaced_directive', message, asKey('__metadata'))
  }
  const directive = isDirective(key) ? key : key.startsWith('_') ? nearest(key, Object.keys(DIRECTIVES)) : undefined
  if (directive) {
    return lintError(
      pointer,
      'misplaced_directive',
      `${quote(key)} is outside "__metadata". Write "__metadata": { "${directive}": … }.`,
    )
  }
  if (pointer === '/schema') {
    const advice = 'In { "schema": …, "uiSchema": … }, move "$schema", "type" and "properties" inside "schema".'
    return { ...finding, message: `${finding.message} ${advice}` }
  }
  const isQuestion = typeof member(value, 'type') === 'string' || typeof member(value, '$ref') === 'string'
  const meant = key.startsWith('x-') ? undefined : nearest(key, isQuestion ? HOLDS_SCHEMAS : KEYWORDS)
  const advice = didYouMean(meant, isQuestion ? 'If it is a question, move it into "properties".' : '')
  return { ...finding, message: `${finding.message} ${advice}`.trim(), ...asKey(meant) }
}
