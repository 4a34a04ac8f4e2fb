import type { Finding } from '../form.ts'
import { findExceededLimit, LIMITS } from '../limits.ts'
import { isWrapped, toDocument } from '../schema/document.ts'
import type { SchemaFinding } from '../schema/schema-finding.ts'
import { describeFaults } from '../schema/findings.ts'
import { readSchema } from '../schema/read-schema.ts'
import { checkConditions } from './logic/conditions.ts'
import { checkDefaults } from './logic/defaults.ts'
import { findForeignFormat } from './keywords/foreign-formats.ts'
import { checkIgnoredKeywords } from './keywords/ignored-keywords.ts'
import { checkKeywords } from './keywords/keywords.ts'
import { nearestFinder } from './nearest.ts'
import { outline } from './outline/outline.ts'
import { checkOverlaps } from './logic/overlaps.ts'
import { checkPatterns } from './keywords/patterns.ts'
import { checkPlacement } from './metadata/placement.ts'
import { lintError, type FixableFinding } from './finding.ts'
import { checkRequired } from './logic/required.ts'
import { checkSatisfiability } from './logic/satisfiability.ts'
import { checkSelectors } from './metadata/selectors.ts'
import { checkShapeNames } from './logic/shape-names.ts'
import { checkSpelling } from './metadata/spelling.ts'
import type { LintRule, CheckOptions } from './context.ts'
import { checkTexts } from './metadata/texts.ts'
import { checkUiSchema } from './ui/ui-schema.ts'
import { DIRECTIVE_DEFINITIONS } from './metadata/vocabulary.ts'

export type { CheckOptions }

/** These judge each node by itself, so they still hold while another part of the schema is broken. */
const OF_NODES: LintRule[] = [checkKeywords, checkSpelling, checkPatterns]

/** These follow references and types, and would blame sound parts for a broken one. */
const OF_THE_FORM: LintRule[] = [
  checkPlacement,
  checkSelectors,
  ...[...DIRECTIVE_DEFINITIONS.values()].flatMap(({ lint }) => lint ?? []),
  checkSatisfiability,
  checkOverlaps,
  checkShapeNames,
  checkConditions,
  checkRequired,
  checkDefaults,
  checkIgnoredKeywords,
  checkTexts,
]

const STOPS_ALL: SchemaFinding['code'][] = ['schema_too_large', 'schema_too_deep', 'too_many_questions', 'circular_ref']
const leavesFormWhole = ({ code }: SchemaFinding) => code === 'bad_pattern'

/** What is wrong with a JSON Schema or a `{ schema, uiSchema }`, errors first. It never throws. */
export function checkSchema(input: unknown, options: CheckOptions = {}): Finding[] {
  return lintSchema(input, options).map(({ severity, pointer, code, message }) => ({
    severity,
    pointer,
    code,
    message,
  }))
}

/** `checkSchema`, with corrections. */
export function lintSchema(input: unknown, options: CheckOptions = {}): FixableFinding[] {
  const findings = new Map<string, FixableFinding>()
  try {
    for (const finding of search(input, options)) {
      // A shared definition is judged once for each use, and is still one place to mend.
      const key = `${finding.code} ${finding.pointer}`
      if (!findings.has(key)) findings.set(key, finding)
    }
  } catch (cause) {
    findings.set('', lintError('', 'not_a_schema', `The schema cannot be read as plain JSON: ${String(cause)}`))
  }
  return [...findings.values()].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
}

function* search(input: unknown, options: CheckOptions): Iterable<FixableFinding> {
  const prefix = isWrapped(input) ? '/schema' : ''
  const placed = (finding: FixableFinding) => ({ ...finding, pointer: prefix + finding.pointer })
  const source = toDocument(input).schema
  const foreign = findForeignFormat(source)
  if (foreign) {
    yield placed(foreign)
    return
  }
  const schema = readSchema(source)
  if (schema.nodes.length === 0 || schema.faults.some(({ code }) => STOPS_ALL.includes(code))) {
    return yield* describeFaults(schema.faults, source).map(placed)
  }

  const slots = outline(schema.root)
  const context = { schema, root: slots[0], slots, options, nearest: nearestFinder() }
  const isWhole = schema.faults.every(leavesFormWhole)
  for (const check of isWhole ? [...OF_NODES, ...OF_THE_FORM] : OF_NODES) {
    for (const finding of check(context)) yield placed(finding)
  }
  if (!isWrapped(input) || !isWhole) return
  const excess = findExceededLimit(input.uiSchema, LIMITS.schemaBytes)
  const code = excess?.limit === 'bytes' ? 'schema_too_large' : 'schema_too_deep'
  yield* excess
    ? describeFaults([{ code, pointer: `/uiSchema${excess.pointer}` }], input)
    : checkUiSchema(input, context)
}
