import { build } from 'vite'
import { expect, test } from 'vitest'
import { leanRjsf } from '../../../scripts/vite/lean-rjsf.ts'

const bundle = (input) =>
  build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    plugins: [leanRjsf()],
    build: { write: false, minify: false, rolldownOptions: { input } },
  })

test('the build fails, naming them, when modules that it replaces are not found', async () => {
  await expect(bundle('node_modules/@rjsf/utils/lib/index.js')).rejects.toThrow(
    /no longer has @rjsf\/core\/lib\/components\/fields\/index\.js, .*widgets\/index\.js\. Update/,
  )
})

test('the installed RJSF has them all', async () => {
  await expect(bundle('node_modules/@rjsf/core/lib/index.js')).resolves.toHaveProperty('output')
})
