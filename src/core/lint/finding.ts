import type { Finding } from '../form.ts'
import type { Code } from './shared-codes.ts'

/** A finding, with what the studio needs to offer a one-click fix: the right key or text in place of the one there. */
export interface FixableFinding extends Finding {
  correction?: { key: string } | { value: string }
}

type Details = Pick<FixableFinding, 'correction'>

/** `lintError` and `lintWarning` for a directive that has codes of its own. */
export function findingsWith<Codes extends readonly string[]>() {
  const finding =
    (severity: Finding['severity']) =>
    (pointer: string, code: Code | Codes[number], message: string, details?: Details): FixableFinding => ({
      severity,
      pointer,
      code,
      message,
      ...details,
    })
  return { lintError: finding('error'), lintWarning: finding('warning') }
}

export const { lintError, lintWarning } = findingsWith<[]>()

/** An author's value inside a message. */
export function quote(value: unknown): string {
  const json = JSON.stringify(value) ?? 'nothing'
  return json.length > 60 ? `${json.slice(0, 59)}…` : json
}

/** `"a", "b" and "c"`, cut short when there are many. */
export function quoteAll(values: Iterable<unknown>, conjunction = 'and'): string {
  const shown: string[] = []
  for (const value of values) {
    if (shown.length === 10) return `${shown.join(', ')} ${conjunction} others`
    shown.push(quote(value))
  }
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('')
}
