// What a citizen does and sees on a form that `showForm` drew.
import { act, fireEvent, within } from '@testing-library/react'
import { box, question, type } from './show-form.tsx'

/** Text as a person reads it, without the invisible marks that keep its direction. */
export const textOf = (element) => element.textContent.replace(/[\u200e\u200f\u2066-\u2069]/g, '').trim()

export const textsOf = (selector, root = document) => [...root.querySelectorAll(selector)].map(textOf)
export const valuesIn = (pointer) => [...question(pointer).querySelectorAll('input')].map(({ value }) => value)
export const chosenIn = (pointer) =>
  [...question(pointer).querySelectorAll('input')].filter((it) => it.checked).map((it) => textOf(it.closest('label')))
export const currentPage = () => document.querySelector('[data-page]').getAttribute('data-page')

const byAttribute = (name, read) =>
  Object.fromEntries([...document.querySelectorAll(`[${name}]`)].map((it) => [it.getAttribute(name), read(it)]))

/** The error summary's messages by pointer, in order. */
export const shownErrors = () => byAttribute('data-error', textOf)

/** What the review page says, by pointer. */
export const shownAnswers = () => byAttribute('data-answer', (line) => textOf(line.querySelector('dd')))

export const click = (element) => act(async () => void fireEvent.click(element))
export const pressAction = (name) => click(document.querySelector(`[data-action="${name}"]`))
export const choose = (pointer, label) => click(within(question(pointer)).getByLabelText(label))
export const leave = (pointer) => act(async () => void fireEvent.blur(box(pointer)))

export function fill(answers) {
  for (const [pointer, value] of Object.entries(answers)) type(pointer, value)
}

/** Adds text, key by key, to the box that has the focus. */
export function typeAtFocus(text) {
  for (const key of text)
    fireEvent.input(document.activeElement, { target: { value: document.activeElement.value + key } })
}

/** Presses Continue or Send, and gives the pointers in the error summary. */
export async function proceed() {
  await click(document.querySelector('[data-action="continue"], [data-action="send"]'))
  return Object.keys(shownErrors())
}

export const pdf = (name = 'scan.pdf', bytes = 100) =>
  new File(['%PDF-1.4\n'.padEnd(bytes, '\n')], name, { type: 'application/pdf' })

/** A service whose `calls` wait until the test resolves or rejects them. */
export function pendingService() {
  const calls = []
  const service = (...args) => new Promise((resolve, reject) => calls.push({ args, resolve, reject }))
  return Object.assign(service, { calls })
}
