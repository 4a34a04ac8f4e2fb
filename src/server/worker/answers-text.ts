// Answers go to a thread and back as text. A structured clone of very many values takes several times the time and memory.
import { randomUUID } from 'node:crypto'

/** JSON that keeps a number too large to hold, such as `1e999`. `JSON.stringify` would make that `null`, which is no answer. */
export function answersToText(answers: unknown): string {
  const text = JSON.stringify({ answers })
  if (!text.includes('null')) return text
  const mark = randomUUID()
  const marked = (_key: string, value: unknown) => (value === Infinity || value === -Infinity ? mark + value : value)
  return JSON.stringify({ answers }, marked).replace(
    new RegExp(`"${mark}(-?)Infinity"`, 'g'),
    (_all, sign) => `${sign}1e999`,
  )
}

export const answersFromText = (text: string) => (JSON.parse(text) as { answers?: unknown }).answers
