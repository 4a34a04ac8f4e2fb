import { randomUUID } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, vi } from 'vitest'
import { formsInFolder } from '../../../mocks/node/forms-folder.ts'
import { serveMocks } from '../../../mocks/node/serve-mocks.ts'
import { Browser, type Reply } from '../../../src/server/test-support/browser.ts'
import { startTestServer } from '../../../src/server/test-support/test-server.ts'

const formsDir = fileURLToPath(new URL('../forms', import.meta.url))

/** The one user who is invited to the form `tender`. */
export const GUEST = 'Guest'

const STARTERS = {
  async mocks() {
    // The mocks report the form that is broken on purpose.
    vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    return serveMocks({ forms: formsInFolder(formsDir), invited: [GUEST] })
  },
  async server() {
    const server = await startTestServer({ formsDir })
    await server.services.store.invitations.grant('tender', GUEST)
    return { url: server.url, close: server.stop }
  },
}

export interface Backend {
  stranger(): Browser
  /** Signs in through the page. Without a name it is someone new. */
  citizen(name?: string): Promise<Browser>
}

/** Runs the same tests against the msw handlers and against the real server. */
export function onBoth(define: (backend: Backend) => void): void {
  describe.each(Object.entries(STARTERS))('%s', (_name, start) => {
    let running: Awaited<ReturnType<typeof start>>
    beforeAll(async () => void (running = await start()))
    afterAll(() => running.close())
    define({
      stranger: () => new Browser(running.url),
      async citizen(name = randomUUID()) {
        const browser = new Browser(running.url)
        const page = (await browser.visit('/auth/login')).at(-1)
        await browser.visit(String(page), { method: 'POST', body: new URLSearchParams({ name }) })
        return browser
      },
    })
  })
}

export function expectProblem(reply: Reply<unknown>, status: number, code: string): void {
  expect(reply.body).toMatchObject({ status, code, title: expect.any(String) })
  expect(reply.status).toBe(status)
  expect(reply.headers.get('content-type')).toContain('application/problem+json')
}
