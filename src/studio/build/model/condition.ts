// A condition as a sentence, and as the `if` that stores it.
import { isRecord, listOf, member, sameJson, stringsOf, type JsonObject } from '../../../core/tooling.ts'
import { outwards, type Item } from './outline.ts'

const COMPARISONS = {
  is: (value: unknown) => ({ const: value }),
  isNot: (value: unknown) => ({ not: { const: value } }),
  includes: (value: unknown) => ({ contains: { const: value } }),
  atLeast: (value: unknown) => ({ minimum: value }),
  atMost: (value: unknown) => ({ maximum: value }),
  moreThan: (value: unknown) => ({ exclusiveMinimum: value }),
  lessThan: (value: unknown) => ({ exclusiveMaximum: value }),
}

export type Operator = keyof typeof COMPARISONS | 'answered' | 'unanswered'

export interface Test {
  subject: Item
  operator: Operator
  value?: unknown
}

export interface Condition {
  match: 'all' | 'any'
  tests: Test[]
}

/** `if`, for the object that is the body of `scope`. Each test requires its answer, since `if` holds for a missing one. */
export function writeCondition({ match, tests }: Condition, scope: Item): JsonObject {
  const written = tests.map((test) => writeTest(test, scope))
  return (written.length === 1 && written[0]) || { [match === 'all' ? 'allOf' : 'anyOf']: written }
}

function writeTest({ subject, operator, value }: Test, scope: Item): JsonObject {
  const way = outwards(subject)
  const comparison = operator === 'answered' || operator === 'unanswered' ? undefined : COMPARISONS[operator](value)
  const around = (inner: JsonObject | undefined, { name }: Item) => ({
    required: [name],
    ...(inner && { properties: { [name]: inner } }),
  })
  const test = way.slice(0, way.indexOf(scope)).reduce<JsonObject | undefined>(around, comparison) ?? {}
  return operator === 'unanswered' ? { not: test } : test
}

/** Nothing, for an `if` that no sentence says exactly. */
export function readCondition(written: unknown, scope: Item): Condition | undefined {
  const alternatives = readAlternatives(written, scope)
  if (alternatives) return { match: 'any', tests: alternatives }
  const [keyword, ...others] = Object.keys(isRecord(written) ? written : {})
  const isJoined = others.length === 0 && (keyword === 'anyOf' || keyword === 'allOf')
  const parts = (isJoined ? listOf(member(written, keyword)) : [written]).map((part) => readTests(part, scope))
  const tests = parts.flatMap((part) => part ?? [])
  if (tests.length === 0 || parts.includes(undefined)) return undefined
  if (isJoined && keyword === 'anyOf') return tests.length === parts.length ? { match: 'any', tests } : undefined
  return { match: 'all', tests }
}

/** An `if` on one answer's `enum` says that it is any of those values. */
function readAlternatives(written: unknown, scope: Item): Test[] | undefined {
  const properties = member(written, 'properties')
  const [[name, wanted] = [], another] = Object.entries(isRecord(properties) ? properties : {})
  const values = listOf(member(wanted, 'enum'))
  if (name === undefined || another || values.length < 2 || !sameJson(wanted, { enum: values })) return undefined
  const parts = values.map((value) =>
    readTests({ ...(written as JsonObject), properties: { [name]: { const: value } } }, scope),
  )
  return parts.every((part) => part?.length === 1) ? parts.flatMap((part) => part ?? []) : undefined
}

/** Tests that must all hold. */
function readTests(written: unknown, scope: Item): Test[] | undefined {
  if (!isRecord(written)) return undefined
  const { not, required, properties = {}, ...rest } = written
  if (Object.keys(rest).length > 0 || !isRecord(properties)) return undefined
  if (not !== undefined) {
    const [test, another] = (Object.keys(written).length === 1 && readTests(not, scope)) || []
    return test?.operator === 'answered' && !another ? [{ ...test, operator: 'unanswered' }] : undefined
  }
  const parts = [...new Set([...stringsOf(required), ...Object.keys(properties)])].map((name): Test[] | undefined => {
    const subject = scope.children.find((child) => child.name === name)
    const mayBeMissing =
      !stringsOf(required).includes(name) && !scope.body?.certain.some((node) => node.required.includes(name))
    if (!subject || mayBeMissing) return undefined
    const wanted = member(properties, name)
    if (wanted === undefined) return [{ subject, operator: 'answered' }]
    if (subject.kind !== 'group') return readComparison(wanted, subject)
    const inner = readTests(wanted, subject)
    return inner?.some(({ operator }) => operator === 'unanswered') ? undefined : inner
  })
  return parts.length === 0 || parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? [])
}

const innermost = (value: unknown): unknown => (isRecord(value) ? innermost(Object.values(value)[0]) : value)

function readComparison(wanted: unknown, subject: Item): Test[] | undefined {
  const value = innermost(wanted)
  if (Array.isArray(value) && value.length === 1 && sameJson(wanted, { enum: value }))
    return readComparison({ const: value[0] as unknown }, subject)
  const operators = Object.keys(COMPARISONS) as (keyof typeof COMPARISONS)[]
  const operator = operators.find((name) => sameJson(COMPARISONS[name](value), wanted))
  return operator && typeof value !== 'object' ? [{ subject, operator, value }] : undefined
}
