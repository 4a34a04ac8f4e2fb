import { compileForm } from '../compile-form.ts'
import { createEvaluator, readForm } from '../questions/evaluate.ts'
import { compilePieces } from '../validator/compiler.ts'

export const text = { type: 'string' }
export const yesNo = { type: 'boolean' }
export const group = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
export const when = (name, value, then, rest = {}) => ({
  if: { properties: { [name]: { const: value } } },
  then,
  ...rest,
})

/** The clean answers, and each error as `pointer code`. */
export function verdict(schema, typed, options?) {
  const { answers, errors } = compileForm(schema).validate(typed, options)
  return { answers, errors: errors.map(({ pointer, code }) => `${pointer} ${code}`) }
}

/** What one typed answer is cleaned to, or the code of its error. */
export function cleaned(schema, typed) {
  const { answers, errors } = compileForm(group({ it: schema })).validate({ it: typed })
  return errors[0] ? `!${errors[0].code}` : answers.it
}

/** The form as a page sees it. */
export function onPage(schema, typed?) {
  const form = readForm(schema)
  return createEvaluator(form, compilePieces(form.schema), true)(typed, { now: new Date(), context: 'create' })
}

export const asked = (schema, typed?) => [...onPage(schema, typed).questions.keys()].slice(1)
export const offered = (schema, typed, pointer) => {
  const { links, questions } = onPage(schema, typed)
  return (links.get(pointer)?.choices ?? questions.get(pointer).spec.choices).map(({ value }) => value)
}
