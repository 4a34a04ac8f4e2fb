// Written by `npm run directives`. Do not edit.
import type { AnswerHooks } from './meaning.ts'
import { meaning as __choices } from './choices/lazy-meaning.ts'
import { meaning as __compute } from './compute/lazy-meaning.ts'
import { meaning as __enumFrom } from './enum-from/lazy-meaning.ts'
import { meaning as __guidance } from './guidance/lazy-meaning.ts'
import { meaning as __input_iban } from './input/iban/lazy-meaning.ts'
import { meaning as __input_month } from './input/month/lazy-meaning.ts'
import { meaning as __input_phone } from './input/phone/lazy-meaning.ts'
import { meaning as __prefill } from './prefill/lazy-meaning.ts'
import { meaning as __rules } from './rules/lazy-meaning.ts'
import { meaning as __timeliness } from './timeliness/lazy-meaning.ts'

export const LAZY_MEANINGS: Record<string, AnswerHooks> = {
  __choices,
  __compute,
  __enumFrom,
  __guidance,
  __input_iban,
  __input_month,
  __input_phone,
  __prefill,
  __rules,
  __timeliness,
}
