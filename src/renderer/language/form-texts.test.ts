import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { readForm } from '../../core/tooling.ts'
import { loadFormTexts } from './form-texts.ts'
import { Locale } from './locale.ts'

test.each([
  [text, []],
  [{ ...text, maxLength: 2000 }, ['counter']],
  [{ ...text, __metadata: { __input: 'phone' } }, ['inputs']],
])('a form of %j comes with the texts of %j', async (question, expected) => {
  const asked = []
  const locale = new Locale('en', {}, async (_language, namespaces) => (asked.push(...namespaces), {}))
  await loadFormTexts(readForm(group({ question })), locale)
  expect(asked).toEqual(expected)
})
