import { pickClaims } from '../directives/prefill/claims.ts'
import type { Claims, CompiledForm, Context } from '../form.ts'
import { sameJson } from '../json.ts'
import type { TestCase } from './read-cases.ts'

/** A page at one moment. */
export interface PageState {
  typed: unknown
  /** Its clean answers, with the defaults that it has filled in. */
  answers: unknown
  now: Date
  context: Context
  claims: Claims
}

/** A case that holds the form to what it makes of a page's answers now. */
export function makeCase(
  name: string,
  form: CompiledForm,
  { typed = {}, answers: clean = {}, now, context, claims }: PageState,
): TestCase {
  const named = pickClaims(claims, form.claimNames)
  const judge = (answers: unknown) => form.validate(answers, { now, context, claims: named })
  // What was typed tests more, but a server adds no defaults, and picked shapes are no reading matter.
  const text = JSON.stringify(typed)
  const standsAlone = !text.includes('"__shape"') && sameJson(judge(JSON.parse(text)).answers, clean)
  const answers: unknown = standsAlone ? JSON.parse(text) : clean
  const result = judge(answers)
  return {
    name,
    now: now.toISOString(),
    ...(context === 'update' && { context }),
    ...(Object.keys(named).length > 0 && { claims: named }),
    answers,
    errors: Object.fromEntries(result.errors.map(({ pointer, code }) => [pointer, code])),
    ...(result.valid && { expect: result.answers }),
  }
}
