// Gets a Chromium where there is none: Debian's package if it can, since Playwright's download is often blocked.
import { chromium } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { tsImport } from 'tsx/esm/api'

const { headlessOptions } = await tsImport('../e2e/support/chromium.ts', import.meta.url)

const isThere = () => Boolean(headlessOptions().executablePath) || existsSync(chromium.executablePath())
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' })

if (!isThere() && existsSync('/etc/debian_version')) {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`
  run(`${apt} update && ${apt} install --no-install-recommends chromium fonts-noto-core >/dev/null`)
  // Apart, since not every release has it, and the tests are only slower without it.
  run(`${apt} install --no-install-recommends chromium-headless-shell >/dev/null`)
}
if (!isThere()) run('npx playwright install chromium')
if (!isThere()) throw new Error('No Chromium could be installed. Install one, or set CHROMIUM_PATH.')
