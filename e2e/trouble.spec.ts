import { expect, startSession, test } from './support/fixtures.ts'
import { action, expectPage } from './support/hooks.ts'

test.beforeEach(({ context, user }) => startSession(context, user))

test('a script that does not arrive leaves a link to try again', async ({ page, faults }) => {
  faults.expect(/ERR_FAILED/)
  await page.route('**/assets/main-*.js', (route) => route.abort())
  await page.goto('/')
  await expect(page.getByRole('link', { name: 'Try again' })).toBeVisible()
  await page.unrouteAll()
  await page.getByRole('link', { name: 'Try again' }).click()
  await expectPage(page, 'forms')
})

for (const [script, scenario, address] of [
  ['validator', 'default', /\/validators\//],
  ['compiler', 'no-validator', /\/compiler-/],
] as const) {
  test(`a ${script} that does not arrive is fetched again on a retry`, async ({ page, mocks, faults }) => {
    mocks.setScenario(scenario)
    faults.expect(/ERR_FAILED/)
    await page.route(address, (route) => route.abort())
    await page.goto('/forms/family')
    await expect(action(page, 'retry')).toBeVisible()
    await page.unrouteAll()
    await action(page, 'retry').click()
    await expectPage(page, '1')
  })
}
