import { OperatorError } from '../server/errors.ts'
import { moveInstallation } from '../server/move/move-installation.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, hasDatabase, printCounts, storageSettings } from './office-storage.ts'
import { createProgress } from './progress.ts'

const HELP = `Usage: daxwaz move [--data DIR] [--allow-missing-files]

Copies the SQLite installation in the data folder to the PostgreSQL of DATABASE__URL, and its
files to the bucket of the S3__ settings, and verifies the copy. Without S3__ settings the
files stay where they are. Stop the server first. After a failure, run it again.

${DATA_HELP}
  --allow-missing-files
                  Finish even though the database names files that are lost`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    data: { type: 'string' },
    'allow-missing-files': { type: 'boolean', default: false },
  })
  if (positionals.length > 0) throw new UsageError('Give the data folder with --data, and the rest as settings.')
  const storage = storageSettings(values.data)
  const { dataDir, postgres, s3 } = storage
  if (!postgres) throw new OperatorError('Set DATABASE__URL to the PostgreSQL to move to.')
  if (!hasDatabase({ dataDir })) throw new OperatorError(`There is no SQLite database in ${dataDir}. Give --data DIR.`)

  const progress = createProgress()
  const options = { allowMissingFiles: values['allow-missing-files'], report: progress.update }
  const { rows, files } = await moveInstallation(storage, options).finally(progress.clear)
  for (const key of files.missing) console.error(`Missing: ${key}`)
  console.log('Copied and verified:')
  printCounts(s3 ? [...rows, ['files', files.count]] : rows)
  console.log(
    s3
      ? `Serve with these settings. ${dataDir} still holds everything: delete it once you no longer need it.`
      : `Serve with these settings and this data folder: the files are still in ${dataDir}.`,
  )
  return 0
}
