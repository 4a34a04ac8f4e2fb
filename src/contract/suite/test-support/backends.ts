import { randomUUID } from 'node:crypto'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, vi } from 'vitest'
import { formsInFolder } from '../../../../mocks/node/forms-folder.ts'
import { serveMocks } from '../../../../mocks/node/serve-mocks.ts'
import type { Quota } from '../../quota.ts'
import { Browser, type Reply } from '../../../server/test-support/browser.ts'
import { startTestServer } from '../../../server/test-support/test-server.ts'

const FORMS_DIR = fileURLToPath(new URL('../forms', import.meta.url))

/** The one user who is invited to the form `tender`. */
export const GUEST = 'Guest'

const STARTERS = {
  async mocks(quota?: Quota) {
    // The mocks report the form that is broken on purpose.
    vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    return serveMocks({ forms: formsInFolder(FORMS_DIR), invited: [GUEST], quota })
  },
  async server(quota?: Quota) {
    const formsDir = mkdtempSync(join(tmpdir(), 'daxwaz-forms-'))
    cpSync(FORMS_DIR, formsDir, { recursive: true })
    const env = quota && {
      QUOTA__SUBMISSIONS_PER_DAY: String(quota.submissions),
      QUOTA__ANSWER_BYTES_PER_DAY: String(quota.answerBytes),
      QUOTA__FILE_BYTES_PER_DAY: String(quota.fileBytes),
      QUOTA__DRAFT_BYTES: String(quota.draftBytes),
    }
    const server = await startTestServer({ formsDir, env })
    await server.services.store.invitations.grant('tender', GUEST)
    return {
      url: server.url,
      setForm: (id: string, document: unknown) => writeFileSync(join(formsDir, `${id}.json`), JSON.stringify(document)),
      removeForm: (id: string) => rmSync(join(formsDir, `${id}.json`)),
      close: () => server.stop().finally(() => rmSync(formsDir, { recursive: true })),
    }
  },
}

export interface Backend {
  stranger(): Browser
  /** Signs in through the page. Without a name it is someone new. */
  citizen(name?: string): Promise<Browser>
  /** Adds a form, or replaces it with a new version. */
  setForm(id: string, document: unknown): void
  removeForm(id: string): void
}

/** Runs the same tests against the msw handlers and against the real server. */
export function onBoth(define: (backend: Backend) => void, quota?: Quota): void {
  describe.each(Object.entries(STARTERS))('%s', (_name, start) => {
    let running: Awaited<ReturnType<typeof start>>
    beforeAll(async () => void (running = await start(quota)))
    afterAll(() => running.close())
    define({
      stranger: () => new Browser(running.url),
      setForm: (id, document) => running.setForm(id, document),
      removeForm: (id) => running.removeForm(id),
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
