import { LANGUAGES } from '../src/core/languages.ts'
import { fillForm, readAnswers, sendForm, switchLanguage } from '../src/testing/index.ts'
import { sidewaysOverflow } from './support/audit.ts'
import { passport } from './support/examples.ts'
import { expect, test } from './support/fixtures.ts'
import { action } from './support/hooks.ts'

/** A4 within its margins, in CSS pixels. */
const PRINTED_AREA = { width: 657, height: 986 }

test('the receipt prints on one A4 sheet in each language, with its answers and no controls', async ({
  page,
  open,
}) => {
  await open('passport')
  await fillForm(page, passport)
  const { reference } = await sendForm(page)
  await page.setViewportSize(PRINTED_AREA)

  for (const language of LANGUAGES) {
    await page.emulateMedia({ media: 'screen' })
    await switchLanguage(page, language)
    const onScreen = await readAnswers(page)
    await page.emulateMedia({ media: 'print' })
    await expect(page.locator(':is(button, nav, main a):visible')).toHaveCount(0)
    await expect(page.locator('[data-answer]:visible')).toHaveCount(Object.keys(onScreen).length)
    // Printers leave backgrounds out, so white on green would vanish.
    await expect(page.getByText(reference)).toHaveCSS('color', 'rgb(0, 0, 0)')
    expect(await sidewaysOverflow(page)).toBe(0)

    const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath(`receipt-${language}.pdf`) })
    const sheets = [...pdf.toString('latin1').matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)]
    const millimetres = sheets.map(([, ...points]) => points.map((length) => Math.round((Number(length) * 25.4) / 72)))
    expect.soft(millimetres, language).toEqual([[210, 297]])
  }

  await page.emulateMedia({ media: 'screen' })
  await page.evaluate(() => void (window.print = () => void (document.title = 'printing')))
  await action(page, 'print').click()
  await expect(page).toHaveTitle('printing')
})
