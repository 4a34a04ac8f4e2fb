import { isRecord, member, type JsonObject } from '../../json.ts'
import { readLabels } from '../../labels.ts'
import { childPointer } from '../../pointer.ts'
import { uploadOf } from '../../directives/is-upload/meaning.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Slot } from '../outline/outline.ts'
import { describeType } from '../outline/slot-types.ts'
import { lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** JSON Schema passes over a keyword on an answer of another type. `properties` and `required` have `never_asked`. */
const KEYWORDS_BY_TYPE = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems', 'contains'],
  object: ['minProperties', 'maxProperties', 'patternProperties', 'propertyNames'],
}

const TYPE_OF_KEYWORD = new Map(
  Object.entries(KEYWORDS_BY_TYPE).flatMap(([type, keywords]) => keywords.map((keyword) => [keyword, type] as const)),
)

const needs = (other: string) => (node: JsonObject) => (other in node ? undefined : `There is no "${other}" beside it.`)
const mustBeFlag = (keyword: string) => (node: JsonObject) =>
  typeof node[keyword] === 'boolean' ? undefined : 'Write true or false, with no quotes.'
const mustBeText = (keyword: string) => (node: JsonObject) =>
  typeof node[keyword] === 'string' || readLabels(node[keyword]) ? undefined : 'It must be text. Put it in quotes.'

/** Why a known keyword has no effect on a node, if it has none. */
const REASONS: Record<string, (node: JsonObject) => string | undefined> = {
  then: needs('if'),
  else: needs('if'),
  if: (node) => ('then' in node || 'else' in node ? undefined : 'There is no "then" or "else" beside it.'),
  minContains: needs('contains'),
  maxContains: needs('contains'),
  additionalItems: (node) => (Array.isArray(node.items) ? undefined : 'It counts only where "items" is a list.'),
  prefixItems: (node) => (Array.isArray(node.items) ? '"items" is a list too, and is used in its place.' : undefined),
  nullable: (node) => mustBeFlag('nullable')(node) ?? (node.nullable ? needs('type')(node) : undefined),
  readOnly: mustBeFlag('readOnly'),
  title: mustBeText('title'),
  description: mustBeText('description'),
  writeOnly: (node) =>
    node.writeOnly ? 'The answer is stored, and is shown to the office and on the receipt.' : undefined,
  deprecated: (node) => (node.deprecated ? 'The question is asked like any other. Remove it to stop that.' : undefined),
  discriminator: (node) => {
    if (!('oneOf' in node || 'anyOf' in node)) return 'There is no "oneOf" or "anyOf" beside it.'
    const name = member(node.discriminator, 'propertyName') ?? node.discriminator
    return typeof name === 'string' ? undefined : 'It needs a "propertyName".'
  },
  contentSchema: () => 'The text is not checked against it.',
  enumNames: (node) => (Array.isArray(node.enumNames) || isRecord(node.enumNames) ? undefined : 'It must be a list.'),
}

/** Keywords that are spelt right and still have no effect where they stand. */
export function* checkIgnoredKeywords({ schema, slots }: LintContext): Iterable<FixableFinding> {
  const ignored = (node: SchemaNode, keyword: string, reason: string) =>
    lintWarning(childPointer(node.pointer, keyword), 'ignored_keyword', `"${keyword}" is ignored. ${reason}`)
  const uses = new Map<SchemaNode, Slot[]>()
  for (const slot of slots)
    for (const node of slot.nodes)
      uses
        .set(node, uses.get(node) ?? [])
        .get(node)
        ?.push(slot)

  for (const node of schema.nodes) {
    for (const keyword of Object.keys(node.source)) {
      const reason = Object.hasOwn(REASONS, keyword) ? REASONS[keyword]?.(node.source) : undefined
      // A shared definition may need a keyword at only one of its uses.
      const atUses = uses.get(node)?.map((slot) => reasonAt(slot, keyword))
      const found = reason ?? (atUses?.every(Boolean) ? atUses[0] : undefined)
      if (found) yield ignored(node, keyword, found)
    }
  }
}

function reasonAt(slot: Slot, keyword: string): string | undefined {
  if (keyword === 'contentMediaType' || keyword === 'contentEncoding') {
    return uploadOf(slot.nodes) ? undefined : 'The answer is asked as plain text. For a file, use "__isUpload".'
  }
  const type = TYPE_OF_KEYWORD.get(keyword)
  const isStated = slot.sure.some((node) => node.types)
  if (!type || !isStated || slot.types.has(type) || (type === 'number' && slot.types.has('integer'))) return undefined
  const belongsToRows = slot.rows.some((row) => row.types.has(type))
  return `It applies to the type "${type}", but this is ${describeType(slot)}. ${belongsToRows ? 'Move it into "items".' : 'Remove it, or change the "type".'}`
}
