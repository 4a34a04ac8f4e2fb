import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { createProgress } from './progress.ts'

function setUp(terminal: { isTTY?: boolean; columns?: number }) {
  const lines: string[] = []
  const progress = createProgress({ ...terminal, write: (text) => lines.push(text.replace('\r\x1b[K', '')) })
  return { lines, progress }
}

describe('progress', () => {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers())

  it('redraws ten times a second, and at once for a new label or the end', () => {
    const { lines, progress } = setUp({ isTTY: true })
    progress.update('Reading', 1, 4000)
    progress.update('Reading', 2, 4000)
    vi.advanceTimersByTime(100)
    progress.update('Reading', 1000, 4000)
    progress.update('Reading', 4000, 4000)
    progress.update('Writing', 7)
    progress.clear()
    progress.clear()
    expect(lines).toEqual([
      'Reading: 1 of 4,000 (0%)',
      'Reading: 1,000 of 4,000 (25%)',
      'Reading: 4,000 of 4,000 (100%)',
      'Writing: 7',
      '',
    ])
  })

  it('never wraps', () => {
    const { lines, progress } = setUp({ isTTY: true, columns: 11 })
    progress.update('Reading', 1, 2)
    expect(lines).toEqual(['Reading: 1'])
  })

  it('writes nothing to a file or a pipe', () => {
    const { lines, progress } = setUp({})
    progress.update('Reading', 1, 2)
    progress.clear()
    expect(lines).toEqual([])
  })
})
