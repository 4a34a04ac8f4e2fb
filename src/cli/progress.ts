const REDRAW_MS = 100
const CLEAR_LINE = '\r\x1b[K'

interface Terminal {
  isTTY?: boolean
  columns?: number
  write(text: string): unknown
}

export interface Progress {
  /** Shows `Copying files: 1,200 of 4,800 (25%)`, or the count alone where there is no total. */
  update(label: string, done: number, total?: number): void
  /** Takes the line away. Call it before printing anything else, and at the end. */
  clear(): void
}

const count = (number: number) => number.toLocaleString('en')

/** One line that is redrawn in place. Anywhere but on a terminal it writes nothing, so that logs stay clean. */
export function createProgress(terminal: Terminal = process.stderr): Progress {
  let shown: { label: string; at: number } | undefined
  return {
    update(label, done, total) {
      if (!terminal.isTTY) return
      const isTooSoon = shown?.label === label && Date.now() - shown.at < REDRAW_MS
      if (isTooSoon && done !== total) return
      shown = { label, at: Date.now() }
      const share = total ? ` of ${count(total)} (${Math.min(100, Math.floor((100 * done) / total))}%)` : ''
      // A line that wraps could not be redrawn.
      terminal.write(CLEAR_LINE + `${label}: ${count(done)}${share}`.slice(0, (terminal.columns || 80) - 1))
    },
    clear() {
      if (shown) terminal.write(CLEAR_LINE)
      shown = undefined
    },
  }
}
