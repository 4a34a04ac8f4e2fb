import { compileForm } from '../compile-form.ts'
import { createPageEvaluator } from '../evaluate/evaluate.ts'
import { readForm } from '../read-form.ts'
import { withStored, withTyped } from '../evaluate/edit.ts'
import { withShape } from '../evaluate/branches/shapes.ts'
import { compileValidators } from '../validator/compiler.ts'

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
  return createPageEvaluator(form, compileValidators(form.schema))(typed, { now: new Date(), context: 'create' })
}

/** A page to answer step by step. Each step gives the page after it. */
export function openPage(schema, typed?) {
  const page = onPage(schema, typed)
  const at = (pointer) => page.questions.get(pointer)
  return {
    ...page,
    at,
    errors: [...page.issues.values()].map(({ pointer, code }) => `${pointer} ${code}`),
    type: (pointer, answer) => openPage(schema, withTyped(page, at(pointer), answer)),
    pick(pointer, index, chooser = 0) {
      const question = at(pointer)
      return openPage(schema, withStored(page, question, withShape(question, question.shapes[chooser].union, index)))
    },
    /** What a server makes of what this page would send. */
    send: () => verdict(schema, JSON.parse(JSON.stringify(page.answers))),
  }
}

export const asked = (schema, typed?) => [...onPage(schema, typed).questions.keys()].slice(1)
export const offered = (schema, typed, pointer) => {
  const { links, questions } = onPage(schema, typed)
  return (links.get(pointer)?.choices ?? questions.get(pointer).spec.choices).map(({ value }) => value)
}
