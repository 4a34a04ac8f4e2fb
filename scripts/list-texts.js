// Lists every file of texts as a static import, which is all that Node and every host's bundler have in common.
import { readdirSync, writeFileSync } from 'node:fs'

const FOLDER = 'src/locales'
/** Listed apart, so that a host which bundles `<SchemaForm>` does not send the studio's or the office's texts to its citizens. */
const STUDIO = /\/(builder|studio\w*)\.json'/
const OFFICE = /\/office\w*\.json'/

const lines = readdirSync(FOLDER, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.json'))
  .sort()
  .map((path) => {
    const [, language, namespace] = /^([a-z]{2,8})\/([a-z][a-zA-Z]*)\.json$/.exec(path) ?? []
    if (!namespace) throw new Error(`${FOLDER}/${path}: use letters only, as in en/phoneInput.json`)
    return `export { default as ${language}_${namespace} } from './${path}' with { type: 'json' }\n`
  })

function write(name, isListed) {
  const listed = lines.filter(isListed).join('')
  writeFileSync(`${FOLDER}/${name}.generated.ts`, `// Written by \`node scripts/list-texts.js\`.\n${listed}`)
}

write('files', (line) => !STUDIO.test(line) && !OFFICE.test(line))
write('office-files', (line) => OFFICE.test(line))
write('studio-files', (line) => STUDIO.test(line))
