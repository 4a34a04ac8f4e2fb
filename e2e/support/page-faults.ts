import type { BrowserContext } from '@playwright/test'

/** Collects console errors, uncaught errors and CSP violations. Only console errors can be expected. */
export class PageFaults {
  readonly #consoleErrors: string[] = []
  readonly #inexcusable: string[] = []
  readonly #expected: RegExp[] = []

  async watch(context: BrowserContext): Promise<void> {
    context.on('weberror', (fault) => this.#inexcusable.push(fault.error().stack ?? fault.error().message))
    context.on('console', (message) => {
      if (message.type() !== 'error') return
      const line = `${message.text()} (${message.location().url})`
      ;(/Content.Security.Policy/i.test(line) ? this.#inexcusable : this.#consoleErrors).push(line)
    })
    // Chromium logs nothing of its own for an `eval` whose failure is caught.
    await context.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI, sourceFile }) =>
        console.error(`Content-Security-Policy: ${violatedDirective} blocked ${blockedURI} in ${sourceFile}`),
      ),
    )
  }

  /** Excuses console errors that match. Chromium logs one for every failed request, with its status and address. */
  expect(...patterns: RegExp[]): void {
    this.#expected.push(...patterns)
  }

  get unexpected(): string[] {
    const isExpected = (line: string) => this.#expected.some((pattern) => pattern.test(line))
    return [...this.#inexcusable, ...this.#consoleErrors.filter((line) => !isExpected(line))]
  }
}
