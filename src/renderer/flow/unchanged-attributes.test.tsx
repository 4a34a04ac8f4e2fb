// @vitest-environment happy-dom
import { cleanup, fireEvent, render, screen } from '@testing-library/react'
import { afterEach, expect, test } from 'vitest'
import { skipUnchangedAttributes } from './unchanged-attributes.ts'

afterEach(cleanup)

const box = (props) => (
  <div onFocusCapture={skipUnchangedAttributes}>
    <input type="text" onChange={() => {}} {...props} />
  </div>
)

function attributesWrittenFor(props) {
  const { rerender } = render(box({ value: '' }))
  const input = screen.getByRole('textbox')
  fireEvent.focus(input)
  const observer = new MutationObserver(() => {})
  observer.observe(input, { attributeFilter: ['name', 'type'] })
  rerender(box(props))
  return { input, written: observer.takeRecords().map(({ attributeName }) => attributeName) }
}

test('a key writes neither the name nor the type of its box', () => {
  const { input, written } = attributesWrittenFor({ value: 'a' })
  expect([input.value, written]).toEqual(['a', []])
})

test('a name or type that does change is written', () => {
  const { input } = attributesWrittenFor({ value: '', name: 'pin', type: 'password' })
  expect([input.getAttribute('name'), input.getAttribute('type')]).toEqual(['pin', 'password'])
})
