import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import type { PageAssets } from '../../src/contract/rendered-page.ts'

const classesIn = (css: string) => new Set(css.match(/(?<=\.)(dx|app)-[\w-]+/g))

/** Writes down which of the app's files are which, for the server to name in a page that it renders. */
export function pageAssets(): Plugin {
  return {
    name: 'daxwaz:page-assets',
    applyToEnvironment: ({ name }) => name === 'client',
    writeBundle({ dir = '' }, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk')
      const entry = chunks.find(({ facadeModuleId }) => facadeModuleId?.endsWith('/index.html'))
      const main = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith('src/app/main.tsx')))
      if (!entry || !main) return

      const sheets = Object.values(bundle).flatMap((output) =>
        output.type === 'asset' && output.fileName.endsWith('.css') ? output : [],
      )
      const shell = bundle['index.html']
      const isInShell = (fileName: string) => shell?.type === 'asset' && String(shell.source).includes(fileName)
      const mainCss = sheets.flatMap(({ fileName, source }) => (isInShell(fileName) ? source : [])).join('')
      const common = classesIn(mainCss)
      const texts = chunks.flatMap(({ moduleIds, fileName }) =>
        moduleIds.flatMap((id) => {
          const name = /\/src\/locales\/(\w+\/\w+)\.json$/.exec(id)?.[1]
          return name ? [[name, `/${fileName}`] as const] : []
        }),
      )
      const assets: PageAssets = {
        entry: `/${entry.fileName}`,
        main: `/${main.fileName}`,
        texts: Object.fromEntries(texts),
        styles: [
          { css: mainCss, classes: [] },
          ...sheets
            .filter(({ fileName }) => !isInShell(fileName))
            .map(({ source }) => String(source))
            .map((css) => ({ css, classes: [...classesIn(css)].filter((name) => !common.has(name)) })),
        ],
      }
      mkdirSync(join(dir, '../pages'), { recursive: true })
      writeFileSync(join(dir, '../pages/assets.json'), JSON.stringify(assets))
    },
  }
}
