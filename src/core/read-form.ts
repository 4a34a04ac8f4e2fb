import { LAZY_MEANINGS } from './directives/lazy-meanings.generated.ts'
import type { Form } from './evaluate/evaluation.ts'
import type { FormOptions } from './form.ts'
import { readFormWith } from './read-form-with.ts'
import { BUILT_IN_LISTS } from './lists/built-in.generated.ts'

/** Brings every meaning and built-in list. It does not throw: a form with `schema.faults` must not be evaluated. */
export function readForm(input: unknown, options?: FormOptions): Form {
  return readFormWith(LAZY_MEANINGS, input, { ...options, lists: { ...BUILT_IN_LISTS, ...options?.lists } })
}
