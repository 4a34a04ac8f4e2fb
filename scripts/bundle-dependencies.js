// Copies the used part of heavy dependencies into dist/lib, so that the package's users need not install them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { build } from 'vite'

/** The demo's identity provider brings some 90 packages, date-fns is 11 MB for two functions, and CodeMirror lends one class. */
const BUNDLED = ['oidc-provider', 'date-fns', '@codemirror/state']

const LIB = 'dist/lib'
const VENDOR = join(LIB, 'vendor')
const IMPORT = new RegExp(`(?<=(?:from |import\\()['"])(?:${BUNDLED.join('|')})(?:/[\\w/-]+)?(?=['"])`, 'g')

/** Points the compiled code at the copies, and returns what it imports. */
function redirectImports() {
  const specifiers = new Set()
  for (const name of readdirSync(LIB, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const file = join(LIB, name)
    const code = readFileSync(file, 'utf8').replace(IMPORT, (specifier) => {
      specifiers.add(specifier)
      return `${relative(dirname(file), VENDOR).replaceAll('\\', '/')}/${specifier}.js`
    })
    writeFileSync(file, code)
  }
  return [...specifiers]
}

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`
}

function writeLicences(moduleIds) {
  const folders = new Set(moduleIds.map((id) => /.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0]))
  const licences = [...folders].filter((folder) => folder && existsSync(folder)).map(licenceOf)
  writeFileSync(join(VENDOR, 'LICENSES.txt'), licences.sort().join('\n\n---\n\n'))
}

export async function bundleDependencies() {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    // Koa's depd warns through an `eval` of names that bundling may change. Its other build has none, and does not warn.
    resolve: { alias: [{ find: /^depd$/, replacement: 'depd/lib/browser/index.js' }] },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: VENDOR,
      target: 'node20',
      rolldownOptions: {
        input: Object.fromEntries(redirectImports().map((specifier) => [specifier, specifier])),
        // oidc-provider stores each of its models under the name of its class.
        output: { keepNames: true },
      },
    },
  })
  writeLicences(output.flatMap((chunk) => chunk.moduleIds ?? []))
}
