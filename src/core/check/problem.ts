import type { Finding } from '../form.ts'
import type { Code } from './codes.ts'

/** A finding, with what the studio needs to offer a one-click fix: the right key or text in place of the one there. */
export interface Problem extends Finding {
  correction?: { key: string } | { value: string }
}

type Details = Pick<Problem, 'correction'>

export function error(pointer: string, code: Code, message: string, details?: Details): Problem {
  return { severity: 'error', pointer, code, message, ...details }
}

export function warning(pointer: string, code: Code, message: string, details?: Details): Problem {
  return { severity: 'warning', pointer, code, message, ...details }
}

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
