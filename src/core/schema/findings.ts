import type { Finding } from '../form.ts'
import { LIMITS } from '../limits.ts'
import { childPointer, pointerKeys, valueAt } from '../pointer.ts'
import { isKnownFormat } from '../validator/formats.ts'
import { ASSERTIONS, BOUND_KEYWORDS, COUNT_KEYWORDS } from './assertions.ts'
import { draftKnows } from './drafts.ts'
import type { SchemaFinding } from './schema-finding.ts'
import type { Schema } from './read-schema.ts'
import { textOf } from '../json.ts'

export class SchemaError extends Error {
  override name = 'SchemaError'
  readonly findings: Finding[]

  constructor(findings: Finding[]) {
    super(findings.map(({ pointer, message }) => `${pointer || '(root)'}: ${message}`).join('\n'))
    this.findings = findings
  }
}

export const KEYWORDS = new Set([
  ...Object.keys(ASSERTIONS),
  ...`$schema $id id $ref $anchor $dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef $vocabulary $comment $defs
  definitions title description default examples readOnly writeOnly deprecated contentEncoding contentMediaType
  contentSchema required properties patternProperties additionalProperties unevaluatedProperties propertyNames
  dependencies dependentRequired dependentSchemas items prefixItems additionalItems unevaluatedItems contains minContains
  maxContains allOf anyOf oneOf not if then else nullable discriminator enumNames __metadata`.split(/\s+/),
])

const LIST_KEYWORDS = ['enum', 'required', 'allOf', 'anyOf', 'oneOf', 'prefixItems']

function expectation(keyword: string): string {
  switch (keyword) {
    case 'type':
      return 'one of string, number, integer, boolean, object, array and null, or a list of them'
    case 'multipleOf':
      return 'a number above 0'
    case 'uniqueItems':
      return 'true or false'
  }
  if (LIST_KEYWORDS.includes(keyword)) return 'a list'
  if (COUNT_KEYWORDS.includes(keyword)) return 'a whole number, 0 or more'
  if (BOUND_KEYWORDS.includes(keyword)) return 'a number'
  return keyword === 'format' || keyword.startsWith('$') ? 'a string' : 'an object'
}

function explainPattern(pattern: unknown): string {
  try {
    new RegExp(textOf(pattern))
    return 'A pattern must be a string.'
  } catch (error) {
    return `${(error as Error).message}. Correct the pattern; in JSON a backslash is written twice.`
  }
}

function explain({ code, pointer }: SchemaFinding, source: unknown): string {
  const key = pointerKeys(pointer).at(-1) ?? ''
  const value = valueAt(source, pointer)
  switch (code) {
    case 'not_a_schema':
      return 'A schema must be a JSON object, such as { "type": "string" }.'
    case 'schema_too_large':
      return `The schema is over the limit of ${LIMITS.schemaBytes / 2 ** 20} MB. Share repeated parts through $ref.`
    case 'schema_too_deep':
      return `The schema nests past the limit of ${LIMITS.levels} levels here. Make it flatter.`
    case 'too_many_questions':
      return `With every $ref followed this is over the limit of ${LIMITS.questions} questions. Split the form.`
    case 'invalid_keyword':
      return `"${key}" must be ${expectation(key)}, not ${JSON.stringify(value).slice(0, 60)}.`
    case 'bad_pattern':
      return explainPattern(/\/patternProperties\/[^/]*$/.test(pointer) ? key : value)
    case 'remote_ref':
      return `"${textOf(value)}" is a remote $ref, which is never fetched. Copy what it names into $defs, or into a .json or .yaml file of the forms folder, which the server and daxwaz check read.`
    case 'broken_ref':
      return `"${textOf(value)}" points at no schema in this file. Correct the path or add the definition.`
    case 'circular_ref':
      return 'This $ref only leads back to itself. Recursion has to pass through "properties" or "items".'
    case 'bad_time_zone':
      return 'This is not a time zone. Use an IANA name such as "Asia/Baghdad".'
  }
}

/** Pointers start at the schema, not at a wrapper around it. */
export function describeFaults(faults: SchemaFinding[], source: unknown): Finding[] {
  return faults.map((finding) => ({ severity: 'error', ...finding, message: explain(finding, source) }))
}

/** What the reader passed over: the form works without it. */
export function describeIgnored({ root, nodes, draft, ambiguousRefs = [] }: Schema): Finding[] {
  const findings: Finding[] = []
  const warn = (pointer: string, code: string, message: string) =>
    findings.push({ severity: 'warning', pointer, code, message })
  if (draft === undefined && '$schema' in root.source) {
    warn(
      '/$schema',
      'unknown_draft',
      'This names none of the drafts 04, 06, 07, 2019-09 and 2020-12, so all keywords apply.',
    )
  }
  for (const { source, pointer } of nodes.filter((node) => ambiguousRefs.includes(node))) {
    warn(
      childPointer(pointer, '$dynamicRef' in source ? '$dynamicRef' : '$recursiveRef'),
      'ignored_keyword',
      'This leads to different schemas in different parts of the form, and is read as a plain $ref. Write out a copy for each use.',
    )
  }
  for (const { source, pointer, assertions } of nodes) {
    for (const keyword of Object.keys(source)) {
      const at = childPointer(pointer, keyword)
      if (!KEYWORDS.has(keyword)) warn(at, 'unknown_keyword', `"${keyword}" is not a known keyword, and is ignored.`)
      else if (!draftKnows(draft, keyword)) {
        warn(at, 'unknown_keyword', `"${keyword}" is ignored in this draft. Name a later one in "$schema".`)
      } else if (keyword === 'required' && typeof source.required === 'boolean') {
        warn(at, 'unknown_keyword', 'This is ignored. List the name in "required" of the object around it.')
      } else if (keyword === 'format' && assertions.format && !isKnownFormat(String(source.format))) {
        warn(at, 'unknown_format', `"${String(source.format)}" is not a known format, and is not checked.`)
      }
    }
  }
  return findings
}
