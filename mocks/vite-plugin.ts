import type { Plugin, PreviewServer, ViteDevServer } from 'vite'
import { createMocks } from './create-mocks.ts'
import { formsInFolder } from './node/forms-folder.ts'
import { handlersMiddleware } from './node/middleware.ts'

/** Puts the mocks behind Vite's dev and preview servers, with the forms of `public/forms`. It adds nothing to a build. */
export function mockApi(): Plugin {
  function attach({ config, middlewares }: ViteDevServer | PreviewServer) {
    const { handlers } = createMocks({ forms: formsInFolder(`${config.publicDir}/forms`) })
    middlewares.use(handlersMiddleware(handlers))
  }
  return { name: 'daxwaz:mock-api', apply: 'serve', configureServer: attach, configurePreviewServer: attach }
}
