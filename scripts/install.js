// Installs the locked dependencies unless they are already there, so that every npm script works on a fresh clone.
import { execSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'

const installed = 'node_modules/.package-lock.json'
const isStale = () =>
  existsSync('package-lock.json') && statSync('package-lock.json').mtimeMs > statSync(installed).mtimeMs

if (!existsSync(installed) || !existsSync('node_modules/vite') || isStale()) {
  execSync('npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund', { stdio: 'inherit' })
}
