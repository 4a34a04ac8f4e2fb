// Written by `npm run directives`. Do not edit.
import type { AnswerHooks } from './meaning.ts'

export const LAZY_LOADERS: Record<string, () => Promise<{ meaning: AnswerHooks }>> = {
  __choices: () => import('./choices/lazy-meaning.ts'),
  __compute: () => import('./compute/lazy-meaning.ts'),
  __rules: () => import('./compute/lazy-meaning.ts'),
  __enumFrom: () => import('./enum-from/lazy-meaning.ts'),
  __guidance: () => import('./guidance/lazy-meaning.ts'),
  __input_iban: () => import('./input/iban/lazy-meaning.ts'),
  __input_month: () => import('./input/month/lazy-meaning.ts'),
  __input_phone: () => import('./input/phone/lazy-meaning.ts'),
  __prefill: () => import('./prefill/lazy-meaning.ts'),
  __timeliness: () => import('./timeliness/lazy-meaning.ts'),
}
