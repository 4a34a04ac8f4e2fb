import { openForm, wait } from './test-support/harness.ts'
import { expect, test } from 'vitest'

const FORM = { properties: { place: { type: 'string', __metadata: { __choices: { list: 'places' } } } } }
const KOYA = { value: '02', ckb: 'Koya' }
const lists = { places: [{ value: '01', ckb: 'Soran' }, KOYA] }

async function withSoranChosen() {
  const app = await openForm(FORM, { lists })
  await wait(100)
  await app.page.click('[value="01"]')
  return app
}

test('a receipt reads the same after its answer has left the list', async () => {
  const { page, mocks } = await withSoranChosen()
  await page.send()
  mocks.setList('places', [KOYA])
  await page.reload()
  expect([page.name, page.answers]).toEqual(['receipt', { '/place': 'Soran' }])
})

test.each(['list-slow', 'list-down'])('the answer is kept under the scenario %s', async (scenario) => {
  const { page, mocks } = await withSoranChosen()
  mocks.setScenario(scenario)
  await page.reload()
  await wait(100)
  expect(page.find('[data-list]').dataset.list).toBe(scenario === 'list-slow' ? 'loading' : 'failed')
  expect(page.find('input:checked').value).toBe('01')
  mocks.setScenario('default')
  await page.send()
  expect(mocks.submissions[0].answers).toEqual({ place: '01' })
})

test('an answer that leaves the list before sending is an error on its question', async () => {
  const { page, mocks } = await withSoranChosen()
  mocks.setList('places', [KOYA])
  await page.send()
  expect(Object.keys(page.errors)).toEqual(['/place'])
  expect(mocks.submissions).toEqual([])
})
