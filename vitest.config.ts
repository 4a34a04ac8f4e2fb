import { readdirSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'

type Group = 'node' | 'dom' | 'app' | 'isolated'

function groupOf(path: string): Group {
  const source = readFileSync(path, 'utf8')
  // A module that was loaded earlier would not see a mock.
  if (/vi\.(mock|doMock|resetModules)\(/.test(source)) return 'isolated'
  if (source.includes('@vitest-environment happy-dom')) return 'dom'
  const isOfApp = /^src\/(app|office)\//.test(path) && source.includes('/test-support/')
  return isOfApp || source.includes('app/test-support/') ? 'app' : 'node'
}

const TEST_FILES = ['src', 'mocks'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
    .filter((path) => /\.test\.tsx?$/.test(path)),
)

const project = (name: Group, test: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration => ({
  extends: true,
  test: { name, include: TEST_FILES.filter((path) => groupOf(path) === name), ...test },
})

export default defineConfig({
  test: {
    // Vitest's default leaves a core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['scripts/vitest-setup.js'],
    // Importing takes longer than most files' tests, so files share their worker's modules where they can. Vitest
    // starts a new worker whenever the environment changes, so each environment is a project.
    projects: [
      project('node', { isolate: false }),
      project('dom', { isolate: false }),
      project('app', { isolate: false, setupFiles: ['scripts/vitest-fresh-modules.js'] }),
      project('isolated', { isolate: true }),
    ],
  },
})
