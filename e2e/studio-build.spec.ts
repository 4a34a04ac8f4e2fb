import type { Locator, Page } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { LANGUAGE_INFO } from '../src/core/languages.ts'
import { readSource } from '../src/core/tooling.ts'
import { createTranslate } from '../src/locales/create-translate.ts'
import type { KeyIn } from '../src/locales/keys.ts'
import { STUDIO_CATALOGUE } from '../src/locales/studio-catalogue.ts'
import { fillForm, question, readErrors, sendForm } from '../src/testing/index.ts'
import { axeFindings, sidewaysOverflow } from './support/audit.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { DESK } from './support/studio.ts'

test.use(DESK)

const CLI = fileURLToPath(new URL('../dist/lib/src/cli/main.js', import.meta.url))
const sorani = createTranslate('ckb', STUDIO_CATALOGUE)
const t = (key: KeyIn<'builder'>) => sorani(`builder:${key}`)
const exact = true

/** The Build view as an author works it: by its Sorani words. */
function builderOn(page: Page) {
  const view = page.getByRole('tabpanel', { name: t('tab') })
  const press = (key: KeyIn<'builder'>) => view.getByRole('button', { name: t(key), exact }).click()
  const group = (key: KeyIn<'builder'>) => view.getByRole('group', { name: t(key), exact })
  async function word(within: Locator, [ckb, ar, en]: string[]) {
    for (const [language, text = ''] of [
      ['ckb', ckb],
      ['ar', ar],
      ['en', en],
    ] as const)
      await within.getByLabel(LANGUAGE_INFO[language].name, { exact }).fill(text)
  }
  return {
    view,
    press,
    group,
    word,
    row: (title: string) => view.getByRole('treeitem').filter({ has: page.getByText(title, { exact }) }),
    /** Gives the name that the builder drew for the question. */
    async add(kind: KeyIn<'builder'>, ...labels: string[]) {
      await press('addQuestion')
      await press(kind)
      await word(group('label'), labels)
      return view.getByLabel(t('name')).inputValue()
    },
    async addStep(...labels: string[]) {
      await press('addStep')
      await word(group('title'), labels)
    },
  }
}

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)

test('a form built in Sorani, with no JSON, passes check and is served and sent @server', async ({
  page,
  open,
  submitted,
}) => {
  await page.goto('/studio?lang=ckb')
  const { view, press, group, word, row, add, addStep } = builderOn(page)
  await press('startEmpty')
  await word(group('title'), ['داواکاریی هاوکاری', 'طلب إعانة', 'Grant request'])

  await addStep('دەربارەی تۆ', 'عنك', 'About you')
  const married = await add('kind.yesNo', 'خێزانداریت؟', 'هل أنت متزوج؟', 'Married')
  const spouse = await add('kind.text', 'ناوی هاوسەر', 'اسم الزوج', 'Spouse')
  await press('addTest')
  await expect(group('when')).toContainText('ئەمە بپرسە کاتێک «خێزانداریت؟» یەکسانە بە «بەڵێ».')
  const day = await add('kind.date', 'ڕۆژی سەردان', 'يوم الزيارة', 'Day of the visit')
  const latest = group('option.timeliness.on_or_before')
  await latest.getByLabel(t('bound'), { exact }).selectOption({ label: t('bound.today') })
  await latest.getByLabel(t('bound.amount'), { exact }).fill('٣٠')
  const receipt = await add('kind.file', 'پسووڵە', 'الوصل', 'Receipt')

  await addStep('خەرجییەکان', 'المصاريف', 'Costs')
  const total = await add('kind.computed', 'کۆی گشتی', 'المجموع', 'Total')
  const list = await add('kind.list', 'کڕینەکان', 'المشتريات', 'Purchases')
  const price = await add('kind.number', 'نرخ', 'السعر', 'Price')
  await row('کۆی گشتی').click()
  await view.getByRole('checkbox', { name: 'نرخ' }).check()
  await row('کۆی گشتی').press('Alt+ArrowDown')
  await expect(row('کۆی گشتی')).toBeFocused()
  await row('پسووڵە').dragTo(row('کۆی گشتی'), { targetPosition: { x: 40, y: 3 } })

  await question(page, `/${list}`).getByText('کڕینەکان').first().click()
  await expect(row('کڕینەکان')).toHaveAttribute('aria-selected', 'true')
  await view.getByLabel(t('name')).fill('purchases')
  await page.keyboard.press('Enter')

  await row('ناوی هاوسەر').click()
  await press('addQuestion')
  expect(await axeFindings(page)).toEqual([])
  await page.setViewportSize({ width: 320, height: 800 })
  expect(await sidewaysOverflow(page)).toBe(0)

  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')])
  const file = test.info().outputPath(download.suggestedFilename())
  await download.saveAs(file)
  const check = spawnSync(process.execPath, [CLI, 'check', file, '--json'], { encoding: 'utf8' })
  expect([check.status, check.stdout.trim()]).toEqual([0, '[]'])
  const source = readSource(await readFile(file))
  const steps = [{ fields: [married, spouse, day] }, { fields: ['purchases', receipt, total] }]
  expect(source.value).toMatchObject({ __metadata: { __steps: steps } })

  await open(source.value as object, 'ckb')
  const purchases = [{ [price]: 1500 }, { [price]: 250 }]
  await fillForm(page, { [married]: true, [day]: inDays(40) })
  expect((await readErrors(page)).map(({ pointer }) => pointer)).toEqual([`/${spouse}`, `/${day}`])
  const answers = { [married]: true, [spouse]: 'ئاڤا', [day]: inDays(20), purchases }
  await fillForm(page, { ...answers, [receipt]: pdfFile() })
  await sendForm(page)
  expect((await submitted()).map((submission) => submission.answers)).toEqual([
    { ...answers, [receipt]: expect.any(String), [total]: 1750 },
  ])
})
