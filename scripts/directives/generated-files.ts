import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'

const HOME = 'src/core/directives'
const HEADER = '// Written by `npm run directives`. Do not edit.'

/**
 * The directives whose folder has this file. `enum-from` is the folder of `__enumFrom`, and `input/phone` that of
 * `"__input": "phone"`, which is named `__input_phone`.
 */
export function directivesWith(file: string): { name: string; path: string }[] {
  return readdirSync(HOME, { recursive: true, encoding: 'utf8' })
    .map((folder) => folder.replaceAll('\\', '/'))
    .filter((folder) => existsSync(`${HOME}/${folder}/${file}`))
    .sort()
    .map((folder) => ({
      name: `__${folder.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()).replace('/', '_')}`,
      path: `./${folder}/${file}`,
    }))
}

function listOfMeanings(file: string, constant: string, type: string): string {
  const directives = directivesWith(file)
  return `${HEADER}
    import type { ${type} } from './meaning.ts'
    ${directives.map(({ name, path }) => `import { meaning as ${name} } from '${path}'`).join('\n')}

    export const ${constant}: Record<string, ${type}> = {
    ${directives.map(({ name }) => name).join()}}`
}

/** A file that only re-exports another directive's meaning is skipped, so that the two are one download. */
function sourceOf(path: string): string {
  return /^export \{ meaning \} from '\.(\.\/.+)'$/m.exec(readFileSync(`${HOME}/${path}`, 'utf8'))?.[1] ?? path
}

function listOfLoaders(): string {
  // The hooks run in this order, so a shared meaning keeps its place whichever of its directives a form uses.
  const loaders = directivesWith('lazy-meaning.ts')
    .map(({ name, path }) => ({ name, path: sourceOf(path) }))
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
    .map(({ name, path }) => `${name}: () => import('${path}')`)
  return `${HEADER}
    import type { AnswerHooks } from './meaning.ts'

    export const LAZY_LOADERS: Record<string, () => Promise<{ meaning: AnswerHooks }>> = {
    ${loaders.join()}}`
}

/** What each file should hold. The editors' schema comes last, since the code that makes it imports the lists. */
const SOURCES: Record<string, () => string | Promise<string>> = {
  [`${HOME}/meanings.generated.ts`]: () => listOfMeanings('meaning.ts', 'MEANINGS', 'Meaning'),
  [`${HOME}/lazy-meanings.generated.ts`]: () => listOfMeanings('lazy-meaning.ts', 'LAZY_MEANINGS', 'AnswerHooks'),
  [`${HOME}/lazy-loaders.generated.ts`]: listOfLoaders,
  'public/directives.schema.json': async () => {
    const { editorSchema } = await import('../../src/core/lint/metadata/editor-schema.ts')
    return JSON.stringify(editorSchema())
  },
}

export async function* generatedFiles(): AsyncIterable<{ path: string; text: string }> {
  for (const [path, source] of Object.entries(SOURCES)) {
    yield { path, text: await format(await source(), { ...(await resolveConfig(path)), filepath: path }) }
  }
}
