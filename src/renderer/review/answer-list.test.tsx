// @vitest-environment happy-dom
import { cleanup, render } from '@testing-library/react'
import { expect, onTestFinished, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { createEvaluator } from '../../core/runtime.ts'
import { readForm } from '../../core/tooling.ts'
import { compileValidators } from '../../core/validator/compiler.ts'
import { fullCatalogue } from '../../locales/catalogue.ts'
import { LanguageProvider } from '../language/language-provider.tsx'
import { Locale } from '../language/locale.ts'
import { AnswerList } from './answer-list.tsx'

/** The lines of a receipt. */
function receipt(document, stored) {
  const form = readForm(document)
  const evaluation = createEvaluator(form, compileValidators(form.schema))(stored, {
    now: new Date(),
    context: 'create',
  })
  const { container } = render(
    <LanguageProvider locale={new Locale('en', fullCatalogue())}>
      <AnswerList form={form} evaluation={evaluation} stored={stored} fileName={() => undefined} />
    </LanguageProvider>,
  )
  onTestFinished(cleanup)
  return [...container.querySelectorAll('[data-answer]')].map((line) =>
    [...line.children].map((part) => part.textContent).join(': '),
  )
}

test('free text in a discriminator is shown, with the answers of the branch that it no longer picks', () => {
  const schema = {
    ...group({
      pet: { oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }], discriminator: { propertyName: 'kind' } },
    }),
    $defs: {
      Cat: group({ kind: text, lives: { type: 'integer' } }, { required: ['kind', 'lives'] }),
      Dog: group({ kind: text, breed: text }, { required: ['kind', 'breed'] }),
    },
  }
  expect(receipt(schema, { pet: { kind: 'my tabby', lives: 9 } })).toEqual(['Kind: my tabby', 'Lives (Pet): 9'])
})

test('text that was typed where a file is now asked for is shown as text', () => {
  const schema = group({ scan: text, scans: { type: 'array', items: text }, real: text })
  const uiSchema = { scan: { 'ui:widget': 'file' }, scans: { 'ui:widget': 'files' }, real: { 'ui:widget': 'file' } }
  expect(receipt({ schema, uiSchema }, { scan: 'At home', scans: ['Lost'], real: crypto.randomUUID() })).toEqual([
    'Real: Attached file',
    'Scan: At home',
    '1 (Scans): Lost',
  ])
})

test('answers with no question are listed to any depth', () => {
  expect(receipt(group({ name: text }), { name: 'Aram', oldCars: [{ sold: false, price: 0 }] })).toEqual([
    'Name: Aram',
    'Sold (1 (Old cars)): No',
    'Price (1 (Old cars)): 0',
  ])
})

test('answers that read as they were stored are listed once, and hidden ones stay hidden', () => {
  const schema = group({
    day: { ...text, format: 'date' },
    rows: { type: 'array', items: group({ a: text }) },
    key: text,
  })
  const stored = { day: '2027-03-21', rows: [{ a: 'x' }], key: 'k' }
  expect(receipt({ schema, uiSchema: { key: { 'ui:widget': 'hidden' } } }, stored)).toEqual([
    'Day: 21 March 2027',
    'A: x',
  ])
})
