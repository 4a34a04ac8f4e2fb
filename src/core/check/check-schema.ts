import type { Finding } from '../form.ts'
import { findExcess, LIMITS } from '../limits.ts'
import { isWrapped, toDocument } from '../schema/document.ts'
import type { Fault } from '../schema/fault.ts'
import { describeFaults } from '../schema/findings.ts'
import { readSchema } from '../schema/read-schema.ts'
import { checkConditions } from './conditions.ts'
import { checkDates } from './dates.ts'
import { checkDefaults } from './defaults.ts'
import { checkKeywords } from './keywords.ts'
import { nearestFinder } from './nearest.ts'
import { outline } from './outline.ts'
import { checkOverlaps } from './overlaps.ts'
import { checkPatterns } from './patterns.ts'
import { checkPlacement } from './placement.ts'
import { error, type Problem } from './problem.ts'
import { checkRequired } from './required.ts'
import { checkSatisfiability } from './satisfiability.ts'
import { checkSelectors } from './selectors.ts'
import { checkServices } from './services.ts'
import { checkSpelling } from './spelling.ts'
import { checkSteps } from './steps.ts'
import type { Check, CheckOptions } from './subject.ts'
import { checkTexts } from './texts.ts'
import { checkUiSchema } from './ui-schema.ts'

export type { CheckOptions }

/** These judge each node by itself, so they still hold while another part of the schema is broken. */
const OF_NODES: Check[] = [checkKeywords, checkSpelling, checkPatterns]

/** These follow references and types, and would blame sound parts for a broken one. */
const OF_THE_FORM: Check[] = [
  checkPlacement,
  checkSelectors,
  checkDates,
  checkServices,
  checkSteps,
  checkSatisfiability,
  checkOverlaps,
  checkConditions,
  checkRequired,
  checkDefaults,
  checkTexts,
]

const STOPS_ALL = /^(schema_too_large|schema_too_deep|too_many_questions|circular_ref)$/
const leavesFormWhole = ({ code }: Fault) => code === 'bad_pattern'

/** What is wrong with a JSON Schema or a `{ schema, uiSchema }`, errors first. It never throws. */
export function checkSchema(input: unknown, options: CheckOptions = {}): Finding[] {
  return findProblems(input, options).map(({ severity, pointer, code, message }) => ({
    severity,
    pointer,
    code,
    message,
  }))
}

/** `checkSchema`, with corrections. */
export function findProblems(input: unknown, options: CheckOptions = {}): Problem[] {
  const problems = new Map<string, Problem>()
  try {
    for (const problem of search(input, options)) {
      // A shared definition is judged once for each use, and is still one place to mend.
      const key = `${problem.code} ${problem.pointer}`
      if (!problems.has(key)) problems.set(key, problem)
    }
  } catch (cause) {
    problems.set('', error('', 'not_a_schema', `The schema cannot be read as plain JSON: ${String(cause)}`))
  }
  return [...problems.values()].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
}

function* search(input: unknown, options: CheckOptions): Iterable<Problem> {
  const prefix = isWrapped(input) ? '/schema' : ''
  const placed = (problem: Problem) => ({ ...problem, pointer: prefix + problem.pointer })
  const source = toDocument(input).schema
  const schema = readSchema(source)
  if (schema.rules.length === 0 || schema.faults.some(({ code }) => STOPS_ALL.test(code))) {
    return yield* describeFaults(schema.faults, source).map(placed)
  }

  const slots = outline(schema.root)
  const subject = { schema, root: slots[0], slots, options, nearest: nearestFinder() }
  const isWhole = schema.faults.every(leavesFormWhole)
  for (const check of isWhole ? [...OF_NODES, ...OF_THE_FORM] : OF_NODES) {
    for (const problem of check(subject)) yield placed(problem)
  }
  if (!isWrapped(input) || !isWhole) return
  const excess = findExcess(input.uiSchema, LIMITS.schemaBytes)
  const code = excess?.limit === 'bytes' ? 'schema_too_large' : 'schema_too_deep'
  yield* excess
    ? describeFaults([{ code, pointer: `/uiSchema${excess.pointer}` }], input)
    : checkUiSchema(input, subject)
}
