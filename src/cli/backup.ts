import { OperatorError } from '../server/errors.ts'
import { backUp } from '../server/export/back-up.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, requireDatabase, storageSettings, withStore } from './office-storage.ts'

const HELP = `Usage: daxwaz backup NEW_DIR [--data DIR]

Copies the SQLite database and the files into a new folder. The server may be running.
The copy is a data folder: to restore, serve a copy of it with --data.

${DATA_HELP}`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, { data: { type: 'string' } })
  const [target] = positionals
  if (!target || positionals.length > 1) throw new UsageError('Give one folder to make.')
  const storage = requireDatabase(storageSettings(values.data))
  if (storage.postgres) throw new OperatorError('DATABASE__URL is set. Back PostgreSQL up with pg_dump.')
  return withStore(storage, async (store) => {
    await backUp(store, storage.dataDir, target)
    console.log(`Backed up ${storage.dataDir} to ${target}.`)
    if (storage.s3) console.error('The files are in the bucket, and were not copied.')
    return 0
  })
}
