import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'

/** A folder that lasts as long as the current test. */
export function tempFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), 'daxwaz-test-'))
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }))
  return dir
}

/** Moves this process's clock on, for the rest of the current test. Timers keep their real pace. */
export function skipAhead(ms: number): void {
  const now = Date.now() + ms
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true })
  vi.setSystemTime(now)
  onTestFinished(() => void vi.useRealTimers())
}
