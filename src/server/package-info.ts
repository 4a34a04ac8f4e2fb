import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

// This file lies deeper in the built package than in the source.
function rootAbove(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder
  return isRoot ? folder : rootAbove(dirname(folder))
}

const root = rootAbove(dirname(fileURLToPath(import.meta.url)))
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { name: string; version: string }
const exampleSources = join(root, 'public', 'forms')

export const PACKAGE = {
  name: manifest.name,
  version: manifest.version,
  appDir: join(root, 'dist', 'app'),
  rendererDir: join(root, 'dist', 'pages'),
  examplesDir: existsSync(exampleSources) ? exampleSources : join(root, 'dist', 'app', 'forms'),
}
