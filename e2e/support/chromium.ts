import type { LaunchOptions } from '@playwright/test'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

function firstOf(names: string[]): LaunchOptions {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  return { executablePath: process.env.CHROMIUM_PATH || onPath }
}

/**
 * Chromium from `CHROMIUM_PATH`, else from `PATH`, else Playwright's own. The headless shell comes first, since it opens
 * a page with far less work.
 */
export const headlessOptions = () => firstOf(process.env.PWDEBUG ? BROWSERS : ['chromium-headless-shell', ...BROWSERS])
