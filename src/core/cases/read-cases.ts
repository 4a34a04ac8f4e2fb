import { instantOf } from '../dates/moment.ts'
import { readAnyMoment } from '../dates/read-moment.ts'
import type { Claims, Context, Finding } from '../form.ts'
import { isRecord, type JsonObject } from '../json.ts'
import { didYouMean, nearestFinder } from '../lint/nearest.ts'
import { childPointer } from '../pointer.ts'
import { cleanText, latinDigits } from '../text/clean-text.ts'

/** An entry of `NAME.tests.json`: answers as a citizen would type them, and what the form must make of them. */
export interface TestCase {
  name: string
  answers: unknown
  now?: string
  context?: Context
  claims?: Claims
  /** The code of every error, by its pointer. None for answers that are valid. */
  errors: Record<string, string>
  /** A part of the clean answers. */
  expect?: unknown
}

const KEYS = ['name', 'answers', 'now', 'context', 'claims', 'errors', 'expect']
const EXAMPLE = '{ "name": "…", "answers": { … }, "errors": { "/age": "minimum" } }'

/** An ISO date, or date and time, which is in the form's zone unless it has an offset. */
export function readNow(written: string, zone: string): Date | undefined {
  const text = latinDigits(cleanText(written))
  const moment = /^\d{4}-\d\d-\d\d/.test(text) ? readAnyMoment(text, 'datetime', zone) : undefined
  return moment && new Date(instantOf(moment, zone))
}

const bad = (pointer: string, message: string): Finding => ({ severity: 'error', pointer, code: 'bad_case', message })

function* faultsInErrors(errors: unknown, pointer: string): Generator<Finding> {
  if (!isRecord(errors)) {
    yield bad(
      pointer,
      '"errors" must give a code for each pointer, such as { "/age": "minimum" }, or be {} for valid answers.',
    )
    return
  }
  for (const [at, code] of Object.entries(errors)) {
    if (at !== '' && !at.startsWith('/'))
      yield bad(childPointer(pointer, at), `"${at}" is not a JSON Pointer. Write "/${at.replaceAll('.', '/')}".`)
    else if (typeof code !== 'string' || code === '')
      yield bad(childPointer(pointer, at), 'An error must be given by its code, such as "required".')
  }
}

function* faultsInCase(written: JsonObject, pointer: string, zone: string): Generator<Finding> {
  const { name, now, context, claims, errors } = written
  const at = (key: string) => childPointer(pointer, key)
  for (const key of Object.keys(written).filter((other) => !KEYS.includes(other)))
    yield bad(
      at(key),
      `A case has no "${key}". ${didYouMean(nearestFinder()(key, KEYS), `It takes ${KEYS.join(', ')}.`)}`,
    )
  if (typeof name !== 'string' || name.trim() === '') yield bad(at('name'), 'A case needs a "name", as text.')
  if (!('answers' in written)) yield bad(pointer, 'A case needs "answers". Write {} for none.')
  if (now !== undefined && (typeof now !== 'string' || !readNow(now, zone)))
    yield bad(at('now'), '"now" must be a real date or time, year first, such as "2027-03-21T09:00".')
  if (context !== undefined && context !== 'create' && context !== 'update')
    yield bad(at('context'), '"context" must be "create" or "update".')
  if (claims !== undefined && !isRecord(claims))
    yield bad(at('claims'), '"claims" must be an object, such as { "name": "…" }.')
  if (errors !== undefined) yield* faultsInErrors(errors, at('errors'))
}

/** The cases in a parsed file. With any finding there are none, so that a slip cannot pass for a test that ran. */
export function readCases(value: unknown, zone: string): { cases: TestCase[]; findings: Finding[] } {
  if (!Array.isArray(value) || value.length === 0)
    return { cases: [], findings: [bad('', `The file must be a list of cases, with at least one: [${EXAMPLE}].`)] }
  const findings = value.flatMap((written: unknown, index) =>
    isRecord(written)
      ? [...faultsInCase(written, `/${index}`, zone)]
      : bad(`/${index}`, `A case must be an object: ${EXAMPLE}.`),
  )
  const cases =
    findings.length > 0 ? [] : (value as Partial<TestCase>[]).map((written) => ({ errors: {}, ...written }) as TestCase)
  return { cases, findings }
}
