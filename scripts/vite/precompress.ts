import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, gzip } from 'node:zlib'
import type { Plugin } from 'vite'

const ENCODINGS = { br: promisify(brotliCompress), gz: promisify(gzip) }

/** Writes `.br` and `.gz` beside each script, stylesheet and page, for a server to send as they are. */
export function precompress(): Plugin {
  return {
    name: 'daxwaz:precompress',
    async writeBundle({ dir = '' }, bundle) {
      const texts = Object.values(bundle).filter(({ fileName }) => /\.(js|css|html)$/.test(fileName))
      await Promise.all(
        texts.flatMap((output) =>
          Object.entries(ENCODINGS).map(async ([ending, compress]) => {
            const content = output.type === 'chunk' ? output.code : output.source
            await writeFile(join(dir, `${output.fileName}.${ending}`), await compress(content))
          }),
        ),
      )
    },
  }
}
