import { createHash } from 'node:crypto'
import type { Plugin } from 'vite'
import { fullCatalogue } from '../../src/locales/catalogue.ts'

/**
 * The boot script names the chunk of every namespace in every language. With one hash for all texts, in place of one
 * each, that list compresses to almost nothing.
 */
export function textChunks(): Plugin {
  const hash = createHash('sha256').update(JSON.stringify(fullCatalogue())).digest('base64url').slice(0, 8)
  return {
    name: 'daxwaz:text-chunks',
    applyToEnvironment: ({ name }) => name === 'client',
    config: () => ({ json: { namedExports: false } }),
    outputOptions: (options) => ({
      ...options,
      chunkFileNames({ facadeModuleId }) {
        const [, language, namespace] = /\/src\/locales\/(\w+)\/([\w-]+)\.json$/.exec(facadeModuleId ?? '') ?? []
        return language ? `assets/${language}-${namespace}-${hash}.js` : 'assets/[name]-[hash].js'
      },
    }),
  }
}
