import { FORM_PATH, openForm } from '../test-support/harness.ts'
import { expect, it } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import '../../renderer/rows/row-page.tsx'
import '../../renderer/widgets/row-summary/row-summary.tsx'

const items = group({ name: text }, { title: 'Child', required: ['name'] })
const schema = group({ 'a&b %': { type: 'array', items, __metadata: { __rows: 'one-at-a-time' } } })

it('gives a row an address that survives a reload, and that the browser’s Back leaves', async () => {
  const { page } = await openForm(schema)
  await page.press('add')
  await page.reload()
  expect(page.name).toBe('1/a&b %/0')
  await page.fill({ 'a&b %/0/name': 'Ava' })
  await page.reload()
  expect(page.input('/a&b %/0/name').value).toBe('Ava')
  await page.back()
  expect(page.find('[data-row] dd').textContent).toBe('Ava')
  expect(page.find('[data-action="change"]').getAttribute('href')).toBe(`${FORM_PATH}?row=%2Fa%26b%20%25%2F0`)
})

it.each(['/a%26b%20%25/7', '/a%26b%20%25', 'nonsense'])('shows the step in place of the row %s', async (row) => {
  const { page } = await openForm(schema)
  await page.goto(`${FORM_PATH}?row=${row}`)
  expect(page.name).toBe('1')
})
