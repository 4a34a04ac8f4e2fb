import { act, cleanup, fireEvent, render, screen } from '@testing-library/react'
import { expect, onTestFinished, vi } from 'vitest'
import { SchemaForm } from '../schema-form.tsx'

/** happy-dom hides React's own keys on a `<form>`, so the guard against page translators takes it for an intruder. */
export function disableTranslationGuard() {
  const observe = vi.spyOn(MutationObserver.prototype, 'observe').mockImplementation(() => {})
  onTestFinished(() => observe.mockRestore())
}

/** Draws a form in English for the length of a test, in a file that starts with `@vitest-environment happy-dom`. */
export function showForm(schema, props = {}, { guardsTranslation = false } = {}) {
  if (!guardsTranslation) disableTranslationGuard()
  let result
  const submissions = []
  const form = (more = {}) => (
    <SchemaForm
      schema={schema}
      language="en"
      onSubmit={(answers) => void submissions.push(answers)}
      onResult={(it) => (result = it)}
      {...props}
      {...more}
    />
  )
  const { rerender } = render(form())
  onTestFinished(cleanup)
  return {
    answers: () => result.answers,
    setProps: (more) => rerender(form(more)),
    /** Goes on through the review page, and gives what `onSubmit` got. */
    async send() {
      while (submissions.length === 0) {
        const page = () => document.querySelector('[data-page]').getAttribute('data-page')
        const before = page()
        await act(async () => void fireEvent.click(document.querySelector('button[type="submit"].dx-button')))
        if (submissions.length === 0) expect(page(), document.body.textContent).not.toBe(before)
      }
      return submissions.pop()
    },
  }
}

export const question = (pointer) => document.querySelector(`[data-field="${pointer}"]`)
export const box = (pointer) => question(pointer).querySelector('input, textarea')
export const type = (pointer, value) => fireEvent.input(box(pointer), { target: { value } })
export const attach = (pointer, ...files) => fireEvent.change(box(pointer), { target: { files } })

/** Presses a button, and lets what it started finish. */
export const press = (name) => act(async () => void fireEvent.click(screen.getByRole('button', { name })))
