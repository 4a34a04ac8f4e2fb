// @vitest-environment happy-dom
import { act } from '@testing-library/react'
import { expect, it, onTestFinished, vi } from 'vitest'
import { group, text } from '../../../core/test-support/forms.ts'
import { proceed, shownErrors, textsOf } from '../../test-support/journey.ts'
import { box, showForm, type } from '../../test-support/show-form.tsx'

const limited = (limit, more = {}) => group({ plan: { ...text, __metadata: { __maxWords: limit }, ...more } })
const counter = () => textsOf('[data-counter]').join()

it('counts down and past the limit, which is an error only on Continue', async () => {
  showForm(limited(2))
  expect(document.getElementById(box('/plan').getAttribute('aria-describedby')).textContent).toBe(
    'You have 2 words remaining',
  )
  type('/plan', 'one two three')
  expect([box('/plan').value, counter(), shownErrors()]).toEqual(['one two three', 'You have 1 word too many', {}])
  await proceed()
  expect(shownErrors()).toEqual({ '/plan': '“Plan” must be 2 words or fewer' })
})

it('is announced once the typing pauses', () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  showForm(limited(5))
  const heardAfter = (ms) => (act(() => void vi.advanceTimersByTime(ms)), textsOf('[data-announcements]').join())
  expect(heardAfter(2000)).toBe('')
  type('/plan', 'one')
  expect(heardAfter(900)).toBe('')
  type('/plan', 'one two')
  expect(heardAfter(900)).toBe('')
  expect(heardAfter(100)).toBe('You have 3 words remaining')
})

it('counts the characters of a textarea as maxLength does, and leaves a single line alone', () => {
  showForm(group({ note: { ...text, maxLength: 400 }, name: { ...text, maxLength: 40 } }))
  type('/note', ' e\u0301😀\u200f ')
  expect([counter(), box('/note').hasAttribute('maxlength')]).toEqual(['You have 398 characters remaining', false])
})

it('turns to characters when only they are over', () => {
  showForm(limited(2, { maxLength: 5 }))
  type('/plan', 'abcdefg')
  expect(counter()).toBe('You have 2 characters too many')
})

it.each([
  [1, 'بقيت لديك كلمة واحدة'],
  [2, 'بقيت لديك كلمتان'],
  [3, 'بقيت لديك 3 كلمات'],
  [11, 'بقيت لديك 11 كلمة'],
])('has Arabic’s plural for %i', (limit, words) => {
  showForm(limited(limit), { language: 'ar' })
  expect(counter()).toBe(words)
})
