import { expect, test } from 'vitest'
import { compileValidators } from '../../core/runtime.ts'
import { group, text } from '../../core/test-support/forms.ts'
import { readForm } from '../../core/tooling.ts'
import { FormStore } from './form-store.ts'
import { watchView } from './watch-view.ts'

function watched() {
  const form = readForm(group({ a: text, b: text, rows: { type: 'array', items: text } }))
  const store = new FormStore(form, compileValidators(form.schema), { rows: ['x'] }, {})
  const told = new Set()
  const views = [...store.evaluation.questions.keys()].map((pointer) => ({ pointer, ...watchView(store, pointer) }))
  // React draws every question before it subscribes to any.
  for (const { read } of views) read()
  for (const { pointer, subscribe } of views) subscribe(() => told.add(pointer))
  return { store, told }
}

test.each([
  ['an answer', (store) => store.answer('/a', 'A'), ['', '/a']],
  ['a mark', (store) => store.setServerErrors([{ pointer: '/b', code: 'taken', message: 'Taken' }]), ['/b']],
  ['a removed row', (store) => store.arrangeRows('/rows', []), ['', '/rows', '/rows/0']],
])('%s is told to the questions that it touches, and to no other', (_name, change, expected) => {
  const { store, told } = watched()
  change(store)
  expect([...told].sort()).toEqual(expected)
})
