import { answerEverything } from '../src/core/test-support/answer-everything.ts'
import { realSchemas } from '../src/core/test-support/real-schemas.ts'
import { continueForm, fillPage, question, readErrors } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { sentAnswers } from './support/shortcuts.ts'

if (realSchemas.length === 0) test.skip('real schemas (set REAL_SCHEMAS_DIR)', () => undefined)

for (const { id, form } of realSchemas) {
  test(`${id} opens, shows errors that lead somewhere, and can be sent @server`, async ({ page, open }) => {
    test.slow()
    const least = answerEverything(form, { onlyErrors: true }).answers
    const answers = JSON.stringify(least).length > 100 ? least : answerEverything(form).answers
    await open(form)
    await expect(page.locator('main')).not.toContainText(/Option \d|\[object|\{\{/)

    if (await continueForm(page)) await page.goBack()
    for (const { pointer, message } of await readErrors(page))
      await expect(question(page, pointer)).toContainText(message)
    await fillPage(page, answers, { ignoreUnasked: true })
    expect(await sentAnswers(page)).toEqual(answers)
  })
}
