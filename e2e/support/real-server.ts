import { expect } from '@playwright/test'
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startTestServer } from '../../src/server/test-support/test-server.ts'
import { APP_DIR } from './require-build.ts'

export type RealServer = Awaited<ReturnType<typeof startRealServer>>

/** The real server with the demo sign-in, on a copy of the example forms that tests may add to. */
export async function startRealServer() {
  const formsDir = mkdtempSync(join(tmpdir(), 'daxwaz-forms-'))
  cpSync(join(APP_DIR, 'forms'), formsDir, { recursive: true })
  const server = await startTestServer({ formsDir, appDir: APP_DIR })
  return {
    url: server.url,
    async setForm(id: string, document: unknown) {
      const before = server.services.forms.find(id)
      writeFileSync(join(formsDir, 'next.tmp'), JSON.stringify(document))
      renameSync(join(formsDir, 'next.tmp'), join(formsDir, `${id}.json`))
      await expect.poll(() => server.services.forms.find(id) !== before, `the server reads ${id}.json`).toBe(true)
    },
    close: () => server.stop().finally(() => rmSync(formsDir, { recursive: true })),
  }
}
