import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const APP_DIR = resolve(process.env.APP_DIR || fileURLToPath(new URL('../../dist/app', import.meta.url)))

export default function requireBuild(): void {
  if (existsSync(join(APP_DIR, 'index.html'))) return
  throw new Error(`${APP_DIR} holds no built app. Run \`npm run build\`, or set APP_DIR.`)
}
