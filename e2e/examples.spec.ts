import { LANGUAGE_INFO, LANGUAGES } from '../src/core/languages.ts'
import { fillForm, readAnswers, sendForm, signIn } from '../src/testing/index.ts'
import { CATALOGUES } from './support/catalogues.ts'
import { asStored, EXAMPLES } from './support/examples.ts'
import { expect, test } from './support/fixtures.ts'

for (const [id, answers] of Object.entries(EXAMPLES)) {
  for (const language of LANGUAGES) {
    test(`a new user signs in and sends the ${id} form in ${language} @both`, async ({
      page,
      user,
      faults,
      submitted,
    }) => {
      faults.expect(/401/)
      await page.goto(`/forms/${id}?lang=${language}`)
      await signIn(page, user)
      await expect(page.locator('html')).toHaveAttribute('lang', LANGUAGE_INFO[language].tag)
      await expect(page.locator('html')).toHaveAttribute('dir', LANGUAGE_INFO[language].dir)

      await fillForm(page, answers)
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(CATALOGUES[language]['review.title'])
      const reviewed = await readAnswers(page)
      await expect(page.locator('main [lang]:not(.dx-form)'), 'text in another language').toHaveCount(0)
      const receipt = await sendForm(page)

      expect(await readAnswers(page)).toEqual(reviewed)
      expect(await submitted()).toEqual([expect.objectContaining({ ...receipt, form: id, answers: asStored(answers) })])
    })
  }
}
