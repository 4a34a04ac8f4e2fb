import { open } from 'node:fs/promises'
import type { Writable } from 'node:stream'
import { describeError, OperatorError } from '../server/errors.ts'
import { exportSubmissions } from '../server/export/export-submissions.ts'
import { fileSaver } from '../server/export/file-saver.ts'
import { openFileStore } from '../server/uploads/open-file-store.ts'
import { readCommandLine, showsHelp, WrongCall } from './command-line.ts'
import { DATA_HELP, requireDatabase, storageSettings, withStore } from './office-storage.ts'

const HELP = `Usage: daxwaz export FORM [--format csv|jsonl] [--output FILE] [--files DIR] [--data DIR]

Writes a form's submissions, oldest first. The server may be running.

  --format F      csv for spreadsheets (the default), or jsonl for the exact answers
  --delimiter C   What separates CSV columns: , (the default) or ;
  --output FILE   Write here and not to standard output, which PowerShell would re-encode
  --files DIR     Also save the attached files, in a folder for each reference
${DATA_HELP}

DATABASE__URL and S3__* are read as the server reads them.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    format: { type: 'string', default: 'csv' },
    delimiter: { type: 'string', default: ',' },
    output: { type: 'string', short: 'o' },
    files: { type: 'string' },
    data: { type: 'string' },
  })
  const { format, delimiter } = values
  const [form] = positionals
  if (!form || positionals.length > 1) throw new WrongCall("Give one form's id: its file name without .json.")
  if (format !== 'csv' && format !== 'jsonl') throw new WrongCall(`--format must be csv or jsonl, not "${format}".`)
  if (delimiter !== ',' && delimiter !== ';') throw new WrongCall('--delimiter must be a comma or a semicolon.')

  const storage = requireDatabase(storageSettings(values.data))
  return withStore(storage, async (store) => {
    const known = await store.formVersions.formIds()
    if (!known.includes(form))
      throw new OperatorError(`There is no form "${form}". Known: ${known.join(', ') || 'none'}.`)
    const saver =
      values.files === undefined ? undefined : await fileSaver(store, await openFileStore(storage), values.files)
    await exportSubmissions(store, form, await openOutput(values.output), { format, delimiter, saveFiles: saver?.save })
    for (const failure of saver?.failures ?? []) console.error(`daxwaz export: ${failure}`)
    return saver?.failures.length ? 1 : 0
  })
}

async function openOutput(path?: string): Promise<Writable> {
  if (path === undefined) return process.stdout
  const file = await open(path, 'w', 0o600).catch((error: unknown) => {
    throw new OperatorError(`--output cannot be written: ${describeError(error)}.`)
  })
  return file.createWriteStream()
}
