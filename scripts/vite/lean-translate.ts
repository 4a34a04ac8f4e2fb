import type { Plugin } from 'vite'

/** Words a citizen's pages without i18next. The separate pages, the server and the package keep it. */
export function leanTranslate(): Plugin {
  return {
    name: 'daxwaz:lean-translate',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'client',
    load: {
      filter: { id: /\/src\/locales\/create-translate\.ts$/ },
      handler: () => "export { createTranslate } from './lean-translate.ts'",
    },
  }
}
