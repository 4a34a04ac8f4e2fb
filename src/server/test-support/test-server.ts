import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createLog } from '../log.ts'
import type { Variables } from '../settings/environment.ts'
import { readSettings } from '../settings/settings.ts'
import { startServer, type RunningServer } from '../start-server.ts'

export interface TestServerOptions {
  /** Default: the example forms. */
  formsDir?: string
  /** The built app. Default: dist/app, and the API alone if that is missing. */
  appDir?: string
  /** Default: a new temporary folder, which `stop` removes. */
  dataDir?: string
  /** Further settings. The environment of the test itself is not read. */
  env?: Variables
}

interface TestServer extends RunningServer {
  dataDir: string
  /** The JSON lines that it has logged. */
  logs: string[]
}

/**
 * The real server, in this process, on a free port of 127.0.0.1. With no `env` it has the demo sign-in.
 *
 *     const server = await startTestServer({ formsDir, appDir })
 *     const citizen = await signIn(server.url, 'Shilan')      // from ./browser.ts
 *     await citizen.get('/api/forms')
 *     await server.services.store.invitations.grant('form-id', 'Shilan')
 *     await server.stop()
 */
export async function startTestServer(options: TestServerOptions = {}): Promise<TestServer> {
  const dataDir = options.dataDir ?? mkdtempSync(join(tmpdir(), 'daxwaz-data-'))
  const folders = { FORMS_DIR: options.formsDir, APP_DIR: options.appDir, DATA_DIR: dataDir }
  const settings = readSettings({ PORT: '0', ...folders, ...options.env })
  const logs: string[] = []
  const cleanUp = () => options.dataDir ?? rmSync(dataDir, { recursive: true, force: true })
  const log = createLog(settings.logLevel, { write: (line) => logs.push(line) })
  const server = await startServer(settings, log).catch((error: unknown) => {
    cleanUp()
    throw error
  })
  let stopping: Promise<void> | undefined
  return { ...server, dataDir, logs, stop: () => (stopping ??= server.stop().finally(cleanUp)) }
}
