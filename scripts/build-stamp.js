// Tells whether dist/ is newer than all that it is built from, so that installing, packing and starting build once.
import { readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const STAMP = 'dist/.built'
const FOLDERS = ['src', 'mocks', 'public', 'scripts']
const FILES = [
  'index.html',
  'package.json',
  'vite.config.ts',
  'tsconfig.json',
  'tsconfig.lib.json',
  'package-lock.json',
]

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

export function isBuilt() {
  // Folders count too, since removing a file changes only the folder.
  const inside = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  const builtAt = changedAt(STAMP)
  return [...FILES, ...FOLDERS, ...inside].every((path) => changedAt(path) < builtAt)
}

/** Dated when the build began, so that a file saved during it is built next time. */
export function stampBuild(began) {
  writeFileSync(STAMP, '')
  utimesSync(STAMP, began, began)
}
