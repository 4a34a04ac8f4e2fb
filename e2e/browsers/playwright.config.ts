import { defineConfig } from '@playwright/test'

// Apart from the other suites, since it needs Firefox and WebKitGTK. Playwright only runs the tests: it can drive neither.
export default defineConfig({
  outputDir: '../../test-results/browsers',
  globalSetup: '../support/require-build.ts',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 40_000 },
  reporter: 'list',
})
