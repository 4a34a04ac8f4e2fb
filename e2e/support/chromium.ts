import type { LaunchOptions } from '@playwright/test'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** Chromium from `CHROMIUM_PATH`, else from `PATH`, else Playwright's own. */
export function chromiumOptions(): LaunchOptions {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  return { executablePath: process.env.CHROMIUM_PATH || onPath }
}
