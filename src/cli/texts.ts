import fs from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { changedFile } from '../authoring/edits/saved-file.ts'
import { importSheet } from '../authoring/sheet/import-sheet.ts'
import { hasUnimportedWork, type Skipped } from '../authoring/sheet/plan-import.ts'
import { readSheet, SheetError } from '../authoring/sheet/read-sheet.ts'
import { textsOfBundle, type SheetText } from '../authoring/sheet/sheet-texts.ts'
import { fitsCell, writeSheet } from '../authoring/sheet/write-sheet.ts'
import { bundleForm, folderReader, LANGUAGES, readSource, type Language } from '../core/tooling.ts'
import { createTranslate } from '../locales/create-translate.ts'
import { STUDIO_CATALOGUE } from '../locales/studio-catalogue.ts'
import { describeError, OperatorError } from '../server/errors.ts'
import { cannotRead, counted, printable, reportLine, STANDARD_INPUT } from './check-files.ts'
import { oneOf, readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { replaceFiles } from './replace-files.ts'
import { readUsableForm, warnIfNotOffered } from './usable-form.ts'

const HELP = `Usage: daxwaz texts export FORM --output FILE [--lang LANGUAGE] [--overwrite]
       daxwaz texts import FORM FILE [--dry-run] [--overwrite]

export writes a row for each text of a form and its parts, with a column for each language.
import writes the cells that were changed since into the form's files, and names the rows that it leaves out.

  FORM          A schema in JSON or YAML
  FILE          A spreadsheet that ends in .xlsx or .csv
  --lang        The language of the headings: ${LANGUAGES.join(', ')}. English unless given
  --dry-run     Say what would change, and save nothing
  --overwrite   import: take the sheet's text where the form has changed too
                export: replace a sheet that has changes which were never imported

Exits with 0 if all was done, 1 if a file cannot be used or a row was left out, and 2 for a wrong call.`

const english = createTranslate('en', STUDIO_CATALOGUE)

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const [action, ...rest] = args
  if (action === 'export') return exportTexts(rest)
  if (action === 'import') return importTexts(rest)
  throw new UsageError('say export or import.')
}

async function exportTexts(args: string[]): Promise<number> {
  const { values, positionals } = readCommandLine(args, {
    output: { type: 'string', short: 'o' },
    lang: { type: 'string', default: 'en' },
    overwrite: { type: 'boolean' },
  })
  const [path, ...others] = positionals
  const { output } = values
  if (!path || others.length > 0 || !output) throw new UsageError('name one form, and the sheet with --output.')
  const format = extname(output).slice(1).toLowerCase()
  if (format !== 'xlsx' && format !== 'csv') throw new UsageError('--output must end in .xlsx or .csv.')
  const language: Language = oneOf('--lang', values.lang, LANGUAGES)

  const texts = await readTexts(path)
  if (!texts) return 1
  if (!values.overwrite && wouldLoseWork(output, texts))
    throw new OperatorError(`${output} has changes that are not in the form. Import it first, or add --overwrite.`)
  const sheet = await writeSheet(texts, format, { language, t: createTranslate(language, STUDIO_CATALOGUE) })
  try {
    fs.writeFileSync(output, sheet)
  } catch (error) {
    throw new OperatorError(`${output} cannot be written: ${describeError(error)}.`)
  }
  const tooLong = texts.filter((text) => !Object.values(text.texts).every(fitsCell))
  for (const { key } of tooLong) console.error(printable(`${key}: A text is too long for a cell, which is left empty.`))
  console.log(`Wrote ${counted(texts.length, 'text')} to ${output}.`)
  return 0
}

function wouldLoseWork(path: string, texts: SheetText[]): boolean {
  if (!fs.existsSync(path)) return false
  try {
    return hasUnimportedWork(texts, readSheet(readBytes(path)))
  } catch (error) {
    // A sheet that an import refuses for its columns is still a translator's.
    if (error instanceof SheetError) return error.reason === 'repeatedColumn'
    throw error
  }
}

async function importTexts(args: string[]): Promise<number> {
  const { values, positionals } = readCommandLine(args, {
    'dry-run': { type: 'boolean' },
    overwrite: { type: 'boolean' },
  })
  const [path, sheet, ...others] = positionals
  if (!path || !sheet || others.length > 0) throw new UsageError('name a form, and then its sheet.')
  const texts = await readTexts(path)
  if (!texts) return 1

  const pathOf = (part: string) => (part ? join(dirname(path), part) : path)
  // Each file is read once, so that the changes go into the very bytes that they were made for.
  const saved = new Map([...new Set(texts.map(({ part }) => part))].map((part) => [part, readBytes(pathOf(part))]))
  const bytesOf = (part: string) => saved.get(part) ?? new Uint8Array()
  const sourceOf = (part: string) => readSource(bytesOf(part), { name: pathOf(part) })
  const { files, skipped } = importSheet(texts, readRows(sheet), sourceOf, values)
  if (!values['dry-run'])
    replaceFiles(
      [...files].map(([part, { changes }]) => ({ path: pathOf(part), bytes: changedFile(bytesOf(part), changes) })),
    )

  for (const each of skipped) console.error(skippedLine(sheet, each))
  if (skipped.some(({ reason }) => reason === 'conflict'))
    console.error("With --overwrite, the sheet's text is taken where both have changed.")
  const verb = values['dry-run'] ? 'Would change' : 'Changed'
  for (const [part, { count }] of files) console.log(printable(`${verb} ${counted(count, 'text')} in ${pathOf(part)}.`))
  if (files.size === 0) console.log('No text was changed.')
  const after = await readUsableForm(path)
  if (after.form) warnIfNotOffered(path, after)
  return skipped.length > 0 ? 1 : 0
}

function skippedLine(sheet: string, { row, key, language, reason }: Skipped): string {
  const place = [key, language && `(${language})`].filter(Boolean).join(' ')
  return printable(`${sheet}: row ${row}: ${place && `${place}: `}${english(`studioSheet:skip.${reason}`)}`)
}

/** Nothing, once the errors are printed, if the form cannot be read. */
async function readTexts(path: string): Promise<SheetText[] | undefined> {
  if (path === STANDARD_INPUT) throw new UsageError("name the form's file.")
  const usable = await readUsableForm(path)
  if (!usable.form) {
    console.error(usable.errors.map(reportLine).join('\n'))
    return undefined
  }
  const source = readSource(readBytes(path), { name: path })
  return textsOfBundle(bundleForm(basename(path), source, folderReader(fs, dirname(path)).readPart))
}

function readRows(path: string) {
  try {
    return readSheet(readBytes(path))
  } catch (error) {
    if (!(error instanceof SheetError)) throw error
    throw new OperatorError(`${path} was not imported. ${error.message || error.explain(english)}`)
  }
}

function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path)
  } catch (error) {
    throw cannotRead(path, error)
  }
}
