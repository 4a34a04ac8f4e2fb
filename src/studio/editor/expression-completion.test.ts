import { CompletionContext } from '@codemirror/autocomplete'
import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { completeSchema } from './completion.ts'

/** What is offered at the `§` in a row's directives, and the text that it would replace. */
function complete(__metadata) {
  const row = { properties: { price: { type: 'number' }, cost: { type: 'number', __metadata } } }
  const schema = { properties: { rate: { type: 'number' }, rows: { type: 'array', items: row } } }
  const text = JSON.stringify({ schema, uiSchema: {} }, null, 2)
  const position = text.indexOf('§')
  const state = EditorState.create({ doc: text.replace('§', '') })
  const { from, options } = completeSchema(new CompletionContext(state, position, false))
  return { replaced: text.slice(from, position), labels: options.map(({ label }) => label) }
}

test('offers the names in reach, nearest first, and the functions', () => {
  const { replaced, labels } = complete({ __compute: '2 * r§ + 1' })
  expect(replaced).toBe('r')
  expect(labels.slice(0, 5)).toEqual(['price', 'cost', 'rate', 'rows', 'self'])
  expect(labels).toEqual(expect.arrayContaining(['round', 'weighted', 'answer']))
})

test("offers a list's questions after a dot, in a rule too", () => {
  expect(complete({ __rules: [{ must: 'sum(rows.§' }] })).toEqual({ replaced: '', labels: ['price', 'cost'] })
})

test('offers no names inside quotes, in a number or in a message', () => {
  for (const directives of [{ __compute: "'r§" }, { __compute: '1.§' }, { __rules: [{ message: 'r§' }] }])
    expect(complete(directives).labels).toEqual([])
})
