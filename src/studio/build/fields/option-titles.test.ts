import { expect, test } from 'vitest'
import { alternatives, DIRECTIVE_DEFINITIONS, expand } from '../../../core/tooling.ts'
import { describeOption, optionKey, valueTitle } from './option-titles.ts'

const TRANSLATED = 'translated'
const t = () => TRANSLATED

function untranslated(directive, path, shape) {
  // Labels and bounds have controls of their own.
  if (/(labels|message|bound)$/.test(expand(shape).$ref)) return []
  return alternatives(shape).flatMap(({ properties = {}, items, enum: values = [] }) => [
    ...values.filter((value) => valueTitle(t, value) !== TRANSLATED),
    ...(items ? untranslated(directive, [...path, 0], items) : []),
    ...Object.entries(properties).flatMap(([name, inner]) => {
      const key = optionKey(directive, [...path, name])
      const own = describeOption(t, key).title === TRANSLATED ? [] : [key]
      return [...own, ...untranslated(directive, [...path, name], inner)]
    }),
  ])
}

test('every option of a directive, and every value to pick for one, has a text to translate', () => {
  const withControls = [...DIRECTIVE_DEFINITIONS].filter(([name]) => name !== '__steps')
  expect(withControls.flatMap(([name, { schema }]) => untranslated(name, [], schema))).toEqual([])
})
