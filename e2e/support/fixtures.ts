import { test as base, expect, type BrowserContext, type Page } from '@playwright/test'
import { randomUUID } from 'node:crypto'
import type { Submission, SubmissionList } from '../../src/contract/api/submissions.ts'
import type { Language } from '../../src/core/languages.ts'
import { serveMocks, type MockServer } from '../../src/testing/index.ts'
import { waitForForm } from '../../src/testing/journey.ts'
import { PageFaults } from './page-faults.ts'
import type { RealServer } from './real-server.ts'
import { APP_DIR } from './require-build.ts'

export { expect }

export interface BackendOption {
  backend: 'mocks' | 'server'
}

interface Fixtures {
  /** This test's own mocks. */
  mocks: MockServer
  /** The mocks or the real server, whichever this project runs on. */
  site: Pick<RealServer, 'url'> & { setForm(id: string, document: unknown): unknown }
  faults: PageFaults
  /** A name that no other test signs in with. */
  user: string
  /** Signs `user` in and opens an example form by id, or a schema. English unless given. Resolves to the form's id. */
  open(form: string | object, language?: Language): Promise<string>
  /** What the API holds as `user`'s submissions, oldest first. */
  submitted(): Promise<Submission[]>
  /** A page in another browser, signed in as `user`. */
  otherDevice(): Promise<Page>
}

/** Goes through the sign-in without drawing its pages. */
export async function startSession({ request }: BrowserContext, name: string): Promise<void> {
  if ((await request.get('/auth/userinfo')).ok()) return
  const page = await request.get('/auth/login')
  await expect(await request.post(page.url(), { form: { name } })).toBeOK()
}

export const test = base.extend<Fixtures, BackendOption & { server: RealServer | undefined }>({
  backend: ['mocks', { option: true, scope: 'worker' }],
  server: [
    async ({ backend }, use) => {
      const server = backend === 'server' ? await (await import('./real-server.ts')).startRealServer() : undefined
      await use(server)
      await server?.close()
    },
    { scope: 'worker' },
  ],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async mocks({}, use) {
    const mocks = await serveMocks({ appDir: APP_DIR })
    await use(mocks)
    await mocks.close()
  },
  site: ({ server, mocks }, use) => use(server ?? mocks),
  baseURL: ({ site }, use) => use(site.url),
  faults: [
    async ({ context }, use) => {
      const faults = new PageFaults()
      await faults.watch(context)
      await use(faults)
      expect(faults.unexpected, 'console errors, uncaught errors and CSP violations').toEqual([])
    },
    { auto: true },
  ],
  // eslint-disable-next-line no-empty-pattern
  user: ({}, use) => use(`Citizen ${randomUUID().slice(0, 8)}`),
  open: ({ page, site, user }, use) =>
    use(async (form, language = 'en') => {
      const id = typeof form === 'string' ? form : `form-${randomUUID().slice(0, 8)}`
      if (typeof form !== 'string') await site.setForm(id, form)
      await startSession(page.context(), user)
      await page.goto(`/forms/${id}?lang=${language}`)
      await waitForForm(page)
      return id
    }),
  submitted: ({ context }, use) =>
    use(async () => {
      const { request } = context
      const { submissions }: SubmissionList = await (await request.get('/api/submissions')).json()
      return Promise.all(
        submissions.toReversed().map(async ({ id }) => (await request.get(`/api/submissions/${id}`)).json()),
      )
    }),
  async otherDevice({ browser, faults, user }, use) {
    const contexts: BrowserContext[] = []
    await use(async () => {
      const context = await browser.newContext()
      contexts.push(context)
      await faults.watch(context)
      await startSession(context, user)
      return context.newPage()
    })
    for (const context of contexts) await context.close()
  },
})
