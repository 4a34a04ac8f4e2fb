import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import {
  childPointer,
  isLanguage,
  isRecord,
  LANGUAGES,
  languageMeant,
  readSource,
  SourceError,
  type Language,
} from '../../core/tooling.ts'
import { checkText, NAMESPACES, nearest } from '../../locales/check-texts.ts'
import type { Catalogue, Namespace, Texts } from '../../locales/keys.ts'
import { SHIPPED_CATALOGUE } from '../../locales/shipped-catalogue.ts'
import { describeError } from '../errors.ts'
import { SettingError } from './environment.ts'

/** What operating systems, editors and Kubernetes leave in a folder. */
const LITTER = /^\.|~$|^(thumbs\.db|desktop\.ini|__MACOSX)$/i

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true
const namesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => !LITTER.test(name))
    .sort()

/** The texts in `LOCALES_DIR` that differ from the shipped ones. Throws a `SettingError` that lists every mistake. */
export function readCorrections(setting: string | undefined): Catalogue | undefined {
  const dir = setting?.trim()
  if (!dir) return undefined
  if (!isFolder(dir)) throw new SettingError('LOCALES_DIR', `must be a folder, and ${dir} is not one.`)
  const corrections: Catalogue = {}
  const mistakes: string[] = []
  for (const name of namesIn(dir)) {
    const path = join(dir, name)
    if (!isFolder(path)) mistakes.push(`${path}: A file belongs in its language's folder: ${LANGUAGES.join(', ')}.`)
    else if (isLanguage(name)) corrections[name] = readLanguage(path, name, mistakes)
    else
      mistakes.push(
        `${path}: "${name}" is not a language. The nearest is "${languageMeant(name) ?? nearest(name, LANGUAGES)}".`,
      )
  }
  if (mistakes.length > 0)
    throw new SettingError('LOCALES_DIR', `has texts that cannot be used:\n${mistakes.join('\n')}`)
  return corrections
}

function readLanguage(folder: string, language: Language, mistakes: string[]) {
  const files: Partial<Record<Namespace, Texts>> = {}
  for (const name of namesIn(folder)) {
    const path = join(folder, name)
    const namespace = NAMESPACES.find((known) => name === `${known}.json`)
    if (!namespace) {
      mistakes.push(
        `${path}: No file of texts has this name. The nearest is ${nearest(name.replace(/\..*/, ''), NAMESPACES)}.json.`,
      )
      continue
    }
    try {
      const texts = readTexts(path, language, namespace, mistakes)
      if (Object.keys(texts).length > 0) files[namespace] = texts
    } catch (error) {
      mistakes.push(
        error instanceof SourceError ? `${path}:${error.line}: ${error.message}` : `${path}: ${describeError(error)}`,
      )
    }
  }
  return files
}

function readTexts(path: string, language: Language, namespace: Namespace, mistakes: string[]): Texts {
  const source = readSource(readFileSync(path), { name: path })
  if (!isRecord(source.value)) throw new Error('The file must hold one object: { "key": "text" }.')
  const shipped = SHIPPED_CATALOGUE[language]?.[namespace]
  const texts: Texts = {}
  for (const [key, text] of Object.entries(source.value)) {
    if (text === shipped?.[key]) continue
    const mistake =
      namespace === 'boot'
        ? 'These texts are written into index.html by the build, and cannot be corrected here.'
        : checkText(language, namespace, key, text)
    if (mistake) mistakes.push(`${path}:${source.locate(childPointer('', key)).line}: ${mistake}`)
    else texts[key] = String(text)
  }
  return texts
}

/** For `/config.json`, so that the app asks only for the files that there are. */
export function namespacesIn(corrections: Catalogue): Record<string, string[]> {
  return Object.fromEntries(Object.entries(corrections).map(([language, files]) => [language, Object.keys(files)]))
}
