import type { AnswerHooks } from '../meaning.ts'
import { applyStop } from './stop.ts'

export const meaning: AnswerHooks = {
  // A block is never among the answers, not even as the null that its type allows.
  input: (next) => (pending, judge) =>
    next(pending.spec.kind === 'note' && pending.spec.guidance ? { ...pending, written: undefined } : pending, judge),
  around: (next) => (context, options) => applyStop(next(context, options)),
}
