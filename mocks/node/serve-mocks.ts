import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { createMocks, type MockOptions, type Mocks } from '../create-mocks.ts'
import { formsInFolder } from './forms-folder.ts'
import { serveApp, type Listener } from './serve-app.ts'

export interface MockServerOptions extends Partial<MockOptions> {
  /** A production build of the app. By default, the package's own. */
  appDir?: string
}

export type MockServer = Mocks & Listener

/** The built app on fresh mocks, on a free loopback port. Without `forms` it offers the example forms. */
export async function serveMocks({ appDir = packagedApp(), ...options }: MockServerOptions = {}): Promise<MockServer> {
  const mocks = createMocks({ ...options, forms: options.forms ?? formsInFolder(join(appDir, 'forms')) })
  return { ...mocks, ...(await serveApp(mocks.handlers, appDir)) }
}

function packagedApp(): string {
  return join(dirname(createRequire(import.meta.url).resolve('daxwaz/package.json')), 'dist', 'app')
}
