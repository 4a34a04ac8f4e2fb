import { resolve } from 'node:path'
import { afterAll, vi } from 'vitest'
import { isBuilt } from './build-stamp.js'

process.env.TEST_WORKER_SCRIPT ??= isBuilt() ? resolve('dist/lib/src/server/worker/entry.js') : ''

// Test files share a process, so what one has faked must not reach the next.
afterAll(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
})
