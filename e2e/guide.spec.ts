import { expect, test } from '@playwright/test'
import { execFile } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { headlessOptions } from './support/chromium.ts'
import { APP_DIR } from './support/require-build.ts'

const guide = readFileSync(new URL('../docs/testing.md', import.meta.url), 'utf8')

test("the testing guide's examples pass", async () => {
  test.slow()
  // Inside the project, so that the examples find its packages.
  const folder = fileURLToPath(new URL(`../.cache/guide-${process.pid}`, import.meta.url))
  mkdirSync(folder, { recursive: true })
  const examples = [...guide.matchAll(/```ts\n([^]*?)```/g)].map(([, code = '']) =>
    code
      .replace("'daxwaz/testing'", "'../../src/testing/index.ts'")
      .replace('serveMocks({', `serveMocks({ appDir: ${JSON.stringify(APP_DIR)},`),
  )
  for (const [index, code] of examples.entries()) writeFileSync(join(folder, `${index}.spec.ts`), code)
  const config = { timeout: 120_000, workers: 1, outputDir: 'results', use: { launchOptions: headlessOptions() } }
  writeFileSync(join(folder, 'playwright.config.js'), `export default ${JSON.stringify(config)}`)

  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli')
  const { stdout } = await promisify(execFile)(process.execPath, [cli, 'test', '--reporter=line'], { cwd: folder })
    .catch((failure: { stdout: string; stderr: string }) => ({ stdout: failure.stdout + failure.stderr }))
    .finally(() => rmSync(folder, { recursive: true }))
  expect(stdout).toContain(`${examples.join('\n').match(/^test\(/gm)?.length} passed`)
})
