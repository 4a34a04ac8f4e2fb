import type { InputSource } from '../context.ts'

/** Answers exactly as they came, from a program or from a page. */
export const asGiven: InputSource = (pending, judge) =>
  judge(pending, { answer: pending.written, typed: pending.written ?? undefined, origin: 'given' })
