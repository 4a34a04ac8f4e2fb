// @vitest-environment happy-dom
import { cleanup, fireEvent, render, screen } from '@testing-library/react'
import { afterEach, expect, test } from 'vitest'
import { readTabCopy } from '../../app/drafts/tab-copy.ts'
import { JsonStorage } from '../../app/environment/json-storage.ts'
import { SchemaForm } from '../../renderer/index.ts'
import household from './forms/household.json' with { type: 'json' }
import replies from './replies.json' with { type: 'json' }
import stored from './session-storage.json' with { type: 'json' }

afterEach(cleanup)

const boxesOf = (pointer) =>
  [...document.querySelectorAll(`[data-field="${pointer}"] input[type="text"]`)].map((box) => box.value)

function openTabCopy() {
  for (const [key, value] of Object.entries(stored)) sessionStorage.setItem(key, value)
  return readTabCopy(new JsonStorage(() => sessionStorage), 'household', 'Shilan')
}

test('the tab’s copy is read with its unsaved answer and the tag of its draft', () => {
  const { answers, etag } = replies.draft
  expect(openTabCopy()).toMatchObject({ answers: { ...answers, phone: '0750' }, etag, isSaved: false })
})

test('its answers are shown as they were typed, and those that were put aside come back', () => {
  let result
  const props = { schema: household, language: 'en', onSubmit() {}, onResult: (latest) => (result = latest) }
  render(<SchemaForm {...props} initialAnswers={openTabCopy().answers} />)

  expect(boxesOf('/born')).toEqual(['٢١', '3', '1990'])
  expect(boxesOf('/moved')).toEqual(['31', '6', ''])
  expect(boxesOf('/children')).toEqual(['', '', 'ئارام', '٧', '', ''])
  expect(screen.getByLabelText(/ID card/).checked).toBe(true)
  expect(result.errors.map(({ pointer }) => pointer)).toEqual(['/moved', '/phone'])
  expect(result.answers).toMatchObject({
    name: 'شیلان',
    born: '1990-03-21',
    married: false,
    children: [{ name: 'ئارام', age: 7 }],
    document: { number: '0042' },
    scan: replies.draft.answers.scan,
  })

  fireEvent.click(screen.getByLabelText('Yes'))
  fireEvent.click(screen.getByLabelText(/Passport/))
  expect([boxesOf('/spouse'), boxesOf('/document')]).toEqual([['ئازاد'], ['A123']])
})
