import { readFile } from 'node:fs/promises'
import { posix } from 'node:path'
import type { Connect, EnvironmentOptions, Plugin } from 'vite'
import { SEPARATE_PAGES, separatePageAt } from '../../src/contract/pages.ts'

/** Vite finds a page only by the full name of its file. */
function rewriteToFileIn(folder: string): Connect.NextHandleFunction {
  return (request, _response, next) => {
    request.url = request.url?.replace(/^[^?]*/, (path) => {
      const page = separatePageAt(path)
      return page ? `${folder}${page.name}/index.html` : path
    })
    next()
  }
}

/** The studio has a code editor and every text in every language. They download beside the rest. */
const STUDIO_CHUNKS = [
  { name: 'editor', test: /node_modules[\\/](@codemirror|@lezer)[\\/]/ },
  { name: 'texts', test: /src[\\/]locales[\\/].*\.json$/ },
]

function environmentOf(name: string): EnvironmentOptions {
  return {
    consumer: 'client',
    build: {
      emptyOutDir: false,
      copyPublicDir: false,
      rolldownOptions: {
        input: `${name}/index.html`,
        output: name === 'studio' ? { codeSplitting: { groups: STUDIO_CHUNKS } } : {},
      },
    },
  }
}

/** Builds each of `SEPARATE_PAGES` by itself, and serves it at its own path. */
export function separatePages(): Plugin {
  return {
    name: 'daxwaz:separate-pages',
    enforce: 'pre',
    config: () => ({
      builder: {},
      environments: {
        client: {},
        ...Object.fromEntries(SEPARATE_PAGES.map(({ name }) => [name, environmentOf(name)])),
      },
    }),
    // Vite writes a page at the path that it read it from, so it is told that the file lies outside `src`.
    resolveId(id, _importer, { isEntry }) {
      const { name, config } = this.environment
      return isEntry && id === `${name}/index.html` ? posix.join(config.root, id) : undefined
    },
    load(id) {
      const { name, config } = this.environment
      if (id !== posix.join(config.root, name, 'index.html')) return undefined
      return readFile(posix.join(config.root, 'src', name, 'index.html'), 'utf8')
    },
    configureServer: ({ middlewares }) => void middlewares.use(rewriteToFileIn('/src/')),
    configurePreviewServer: ({ middlewares }) => void middlewares.use(rewriteToFileIn('/')),
  }
}
