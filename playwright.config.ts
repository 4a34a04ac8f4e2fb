import { defineConfig } from '@playwright/test'
import { headlessOptions } from './e2e/support/chromium.ts'
import type { BackendOption } from './e2e/support/fixtures.ts'

// A test runs on the mocks. Tagged @both it runs on the real server too, and tagged @server only there.
// Tag only what the back end can change.
export default defineConfig<object, BackendOption>({
  testDir: 'e2e',
  // Playwright empties it at the start, and the package's test may be running.
  outputDir: 'test-results/browser',
  testIgnore: ['**/e2e/package/**', '**/e2e/browsers/**'],
  globalSetup: './e2e/support/require-build.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  workers: 2,
  // Patience costs nothing while tests pass, and keeps a busy machine from failing them.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: process.env.CI ? 'dot' : 'list',
  use: {
    launchOptions: headlessOptions(),
    viewport: { width: 360, height: 740 },
    locale: 'en-GB',
    // Storing the app costs every test time. Those about it allow the worker.
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'mocks', use: { backend: 'mocks' }, grepInvert: /@server/ },
    { name: 'server', use: { backend: 'server' }, grep: /@both|@server/ },
  ],
})
