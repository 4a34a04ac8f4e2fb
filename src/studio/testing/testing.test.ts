// @vitest-environment happy-dom
import { fireEvent, screen } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { compileForm, DEFAULT_ZONE, readCases, runCase } from '../../core/tooling.ts'
import { group, text, yesNo } from '../../core/test-support/forms.ts'
import { type } from '../../renderer/test-support/show-form.tsx'
import { inspected, setValue, showStudio, wait } from '../test-support/show-studio.tsx'

async function press(name) {
  fireEvent.click(screen.getByText(name))
  await wait(100)
}

test('each press fills in the next sample, and what none reaches is named', async () => {
  await showStudio().paste(
    group({ name: text, note: text, office: { ...text, readOnly: true } }, { required: ['name'] }),
  )
  await press('Fill with sample answers')
  expect(inspected('Clean answers')).toEqual({ name: 'Sample 1', note: 'Sample 2' })
  expect(screen.getByText(/^Sample 1 of 2/).parentElement.textContent).toContain('No sample reaches: office')
  await press('Fill with sample answers')
  expect(inspected('Clean answers')).toEqual({ name: 'Sample 1' })
})

test('saved cases outlast a reload, and pass as they are downloaded', async () => {
  const schema = group({ age: { type: 'integer', minimum: 18 }, news: { ...yesNo, default: true } })
  const studio = showStudio()
  await studio.paste(schema)
  for (const [name, age] of Object.entries({ 'Too young': '١٧', '': '20' })) {
    type('/age', age)
    await wait(1000)
    setValue(screen.getByLabelText('Name of the case'), name)
    await press('Save the preview as a case')
  }
  studio.reload()

  const createUrl = vi.spyOn(URL, 'createObjectURL').mockReturnValue('blob:cases')
  const follow = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockReturnValue()
  onTestFinished(() => vi.restoreAllMocks())
  await press('my-form.tests.json')
  expect(follow.mock.contexts[0].download).toBe('my-form.tests.json')
  const { cases } = readCases(JSON.parse(await createUrl.mock.calls[0][0].text()), DEFAULT_ZONE)
  expect(cases).toMatchObject([
    { name: 'Too young', errors: { '/age': 'minimum' } },
    { name: 'Case 2', errors: {}, expect: { age: 20, news: true } },
  ])
  expect(cases.flatMap((saved) => runCase(compileForm(schema), DEFAULT_ZONE, saved))).toEqual([])
})
