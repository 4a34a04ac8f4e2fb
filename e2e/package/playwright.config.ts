import { defineConfig } from '@playwright/test'
import { headlessOptions } from '../support/chromium.ts'

// Apart from the other suites, since it installs from the registry. One worker, so that it installs once.
export default defineConfig({
  outputDir: '../../test-results/package',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { launchOptions: headlessOptions(), actionTimeout: 30_000 },
})
