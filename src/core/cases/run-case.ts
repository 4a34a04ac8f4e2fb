import type { CompiledForm } from '../form.ts'
import { isRecord, member } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { readNow, type TestCase } from './read-cases.ts'

/** One way in which a form differs from a case. */
export interface Mismatch {
  /** What it contradicts, from the case itself. */
  pointer: string
  message: string
}

const shown = (value: unknown) => (value === undefined ? 'no answer' : JSON.stringify(value))
const placeOf = (pointer: string) => pointer || 'the root'

/** A group may have more than is expected, but a list no more rows. Null stands for no answer too. */
function* differences(expected: unknown, actual: unknown, pointer: string): Generator<Mismatch> {
  const areLists = Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length
  if (areLists || (isRecord(expected) && isRecord(actual))) {
    for (const [key, part] of Object.entries(expected as object))
      yield* differences(part, member(actual, key), childPointer(pointer, key))
  } else if (expected !== (actual ?? null)) {
    const message = `Expected ${shown(expected ?? undefined)} at ${placeOf(pointer)}, but got ${shown(actual)}.`
    yield { pointer: `/expect${pointer}`, message }
  }
}

/** Judges a case's answers as a server would, short of remote checks and uploads. It passes if nothing is returned. */
export function runCase(form: CompiledForm, zone: string, testCase: TestCase): Mismatch[] {
  const { answers, now, context, claims, errors: expected } = testCase
  const result = form.validate(answers, { now: now === undefined ? now : readNow(now, zone), context, claims })
  const errors = new Map(result.errors.map((error) => [error.pointer, error]))
  const missing = Object.entries(expected).flatMap(([pointer, code]) => {
    const actual = errors.get(pointer)
    if (actual?.code === code) return []
    const got = actual ? `"${actual.code}": ${actual.message}` : 'none.'
    return {
      pointer: childPointer('/errors', pointer),
      message: `Expected the error "${code}" at ${placeOf(pointer)}, but got ${got}`,
    }
  })
  const unexpected = result.errors
    .filter(({ pointer }) => !Object.hasOwn(expected, pointer))
    .map(({ pointer, code, message }) => ({
      pointer: `/answers${pointer}`,
      message: `Expected no error at ${placeOf(pointer)}, but got "${code}": ${message}`,
    }))
  return [...missing, ...unexpected, ...('expect' in testCase ? differences(testCase.expect, result.answers, '') : [])]
}
