import { join } from 'node:path'
import { serveApp } from '../../mocks/node/serve-app.ts'
import { createStandInBff } from '../../src/app/test-support/stand-in-bff.ts'
import { formsInFolder } from '../../src/testing/index.ts'
import { APP_DIR } from './require-build.ts'

export type StandInBff = Awaited<ReturnType<typeof startStandInBff>>

/** Someone else's BFF, listening in front of the static build and the example forms. */
export async function startStandInBff() {
  const bff = createStandInBff('dit', formsInFolder(join(APP_DIR, 'forms')), (): string => listener.url)
  const listener = await serveApp(bff.handlers, APP_DIR)
  return { ...listener, ...bff }
}
