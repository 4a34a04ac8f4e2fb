import { isSampleUpload } from '../src/core/samples/sample-upload.ts'
import { exampleForms, realSchemas } from '../src/core/test-support/real-schemas.ts'
import { samplesOf } from '../src/core/test-support/samples.ts'
import { continueForm, fillForm, question, readErrors } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { sentAnswers } from './support/shortcuts.ts'

if (realSchemas.length === 0) test.skip('real schemas (set REAL_SCHEMAS_DIR)', () => undefined)

// Typing in the largest takes minutes. The contract suite sends every sample of every one without a browser.
const isAll = Boolean(process.env.ALL_REAL_SCHEMAS)
const bySize = realSchemas.toSorted((a, b) => JSON.stringify(a.form).length - JSON.stringify(b.form).length)
const typedIn = isAll
  ? [...exampleForms, ...bySize]
  : [...exampleForms.filter(({ id }) => id === 'family'), ...bySize.slice(0, 2)]

/** With an upload's id in place of each sample's, and anything in place of the citizen's locked claims. */
function asStored(answers: unknown, isLocked: (pointer: string) => boolean, pointer = ''): unknown {
  if (isLocked(pointer)) return expect.anything()
  if (isSampleUpload(answers)) return expect.stringMatching(/^(?!0{8})[\da-f-]{36}$/)
  if (typeof answers !== 'object' || answers === null) return answers
  const parts = Object.entries(answers).map(
    ([key, part]) => [key, asStored(part, isLocked, `${pointer}/${key}`)] as const,
  )
  return Array.isArray(answers) ? parts.map(([, part]) => part) : Object.fromEntries(parts)
}

for (const { id, form } of typedIn) {
  test(`${id} opens, shows errors that lead somewhere, and takes its samples @server`, async ({ page, open }) => {
    test.setTimeout(isAll ? 900_000 : 90_000)
    const { samples, stops } = samplesOf(form)
    await open(form)
    await expect(page.locator('main')).not.toContainText(/Option \d|\[object|\{\{/)
    if (await continueForm(page)) await page.goBack()
    for (const { pointer, message } of await readErrors(page))
      await expect(question(page, pointer)).toContainText(message)

    const isLocked = (pointer: string) => id === 'grant' && /^\/applicant\/(name|dateOfBirth)$/.test(pointer)
    for (const { answers, shapes } of isAll ? samples : samples.slice(1, 2)) {
      await open(form)
      await fillForm(page, answers, { shapes })
      expect(await sentAnswers(page)).toEqual(asStored(answers, isLocked))
    }
    for (const { answers, shapes, pointer } of stops) {
      await open(form)
      await fillForm(page, answers, { shapes })
      expect(await readErrors(page)).toMatchObject([{ pointer }])
    }
  })
}
