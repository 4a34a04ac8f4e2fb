import { readFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { Plugin } from 'vite'

/**
 * Has each stylesheet that `renderer/all-styles.css` adds travel with the component of the same name, and so only to
 * those who download that. A component cannot import it itself, since the renderer also runs in Node, unbundled.
 */
export function lazyStyles(): Plugin {
  return {
    name: 'daxwaz:lazy-styles',
    transform: {
      filter: { id: /\/src\/renderer\/.*\.tsx$/ },
      handler(code, id) {
        const folder = id.slice(0, id.lastIndexOf('/src/renderer/') + '/src/renderer/'.length)
        const sheet = `${id.slice(folder.length, -'.tsx'.length)}.css`
        const isListed = readFileSync(resolve(folder, 'all-styles.css'), 'utf8').includes(`'./${sheet}'`)
        return isListed ? { code: `${code}\nimport './${basename(sheet)}'\n`, map: null } : undefined
      },
    },
  }
}
