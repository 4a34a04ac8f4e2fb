import { open } from 'node:fs/promises'
import type { Writable } from 'node:stream'
import { DEFAULT_LANGUAGE, isLanguage, LANGUAGES } from '../core/runtime.ts'
import { describeError, OperatorError } from '../server/errors.ts'
import { EXPORT_FORMATS, exportSubmissions, type ExportOptions } from '../server/export/export-submissions.ts'
import { fileSaver } from '../server/export/file-saver.ts'
import { clamdScanner } from '../server/scan/clamd.ts'
import { readCorrections } from '../server/settings/corrections.ts'
import { Environment } from '../server/settings/environment.ts'
import { readClamdAddress } from '../server/settings/scan-settings.ts'
import { openFileStore } from '../server/uploads/open-file-store.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, requireDatabase, storageSettings, withStore } from './office-storage.ts'
import { createProgress } from './progress.ts'

const HELP = `Usage: daxwaz export FORM [--format xlsx|csv|jsonl] [--output FILE] [--files DIR] [--data DIR]

Writes a form's submissions, oldest first. The server may be running.

  --format F      xlsx for spreadsheets, csv, or jsonl for the exact answers
                  (default: csv, or xlsx if FILE ends in .xlsx)
  --language L    Of an xlsx file's headings and choices: ${LANGUAGES.join(', ')} (default: ${DEFAULT_LANGUAGE})
  --delimiter C   What separates CSV columns: , (the default) or ;
  --decimal C     The decimal sign in a CSV (default: . or, with --delimiter ';', a comma)
  --output FILE   Write here and not to standard output, which PowerShell would re-encode
  --files DIR     Also save the attached files, in a folder for each reference
${DATA_HELP}

DATABASE__URL, S3__*, SCAN__CLAMD_URL and LOCALES_DIR are read as the server reads them.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    format: { type: 'string' },
    language: { type: 'string' },
    delimiter: { type: 'string' },
    decimal: { type: 'string' },
    output: { type: 'string', short: 'o' },
    files: { type: 'string' },
    data: { type: 'string' },
  })
  const [form] = positionals
  if (!form || positionals.length > 1) throw new UsageError("Give one form's id: its file name without .json.")
  const options = readOptions(values)

  const storage = requireDatabase(storageSettings(values.data))
  const clamd = readClamdAddress(new Environment(process.env))
  const scanner = clamd && clamdScanner(clamd)
  return withStore(storage, async (store) => {
    const known = await store.formVersions.formIds()
    if (!known.includes(form))
      throw new OperatorError(`There is no form "${form}". Known: ${known.join(', ') || 'none'}.`)
    const saver =
      values.files === undefined
        ? undefined
        : await fileSaver({ store, files: await openFileStore(storage), scanner }, values.files)
    const output = await openOutput(values.output)
    // Progress would break into lines that are written to the same terminal.
    const progress = output === process.stdout && process.stdout.isTTY ? undefined : createProgress()
    await exportSubmissions(store, form, output, { ...options, saveFiles: saver?.save, onProgress: progress?.update })
      .catch(explainWriteError)
      .finally(progress?.clear)
    for (const failure of saver?.failures ?? []) console.error(`daxwaz export: ${failure}`)
    return saver?.failures.length ? 1 : 0
  })
}

function readOptions(flags: Partial<Record<string, string>>): ExportOptions {
  const { output, language = DEFAULT_LANGUAGE, delimiter = ',', decimal = delimiter === ';' ? ',' : '.' } = flags
  const wanted = flags.format ?? (output?.toLowerCase().endsWith('.xlsx') ? 'xlsx' : 'csv')
  const format = EXPORT_FORMATS.find((known) => known === wanted)
  if (!format) throw new UsageError(`--format must be xlsx, csv or jsonl, not "${wanted}".`)
  if (delimiter !== ',' && delimiter !== ';') throw new UsageError('--delimiter must be a comma or a semicolon.')
  if (decimal !== '.' && decimal !== ',') throw new UsageError('--decimal must be a full stop or a comma.')
  if (!isLanguage(language))
    throw new UsageError(`--language must be one of ${LANGUAGES.join(', ')}, not "${language}".`)
  if (format !== 'xlsx' && flags.language !== undefined) throw new UsageError('--language needs --format xlsx.')
  if (format === 'xlsx' && output === undefined && process.stdout.isTTY)
    throw new UsageError('An xlsx file cannot be shown on a terminal. Give --output FILE.')
  const corrections = format === 'xlsx' ? readCorrections(process.env.LOCALES_DIR) : undefined
  return { format, language, corrections, delimiter, decimal }
}

function explainWriteError(error: unknown): never {
  const isFromWriting = error instanceof Error && 'syscall' in error && error.syscall === 'write'
  throw isFromWriting ? new OperatorError(`The export is incomplete: ${describeError(error)}.`) : error
}

async function openOutput(path?: string): Promise<Writable> {
  if (path === undefined) return process.stdout
  const file = await open(path, 'w', 0o600).catch((error: unknown) => {
    throw new OperatorError(`--output cannot be written: ${describeError(error)}.`)
  })
  return file.createWriteStream()
}
