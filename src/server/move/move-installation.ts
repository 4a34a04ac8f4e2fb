import { describeError, OperatorError } from '../errors.ts'
import type { StorageSettings } from '../settings/storage-settings.ts'
import { TABLES, type TableName } from '../store/catalog.ts'
import { connect } from '../store/connect.ts'
import { installationStore } from '../store/installation.ts'
import type { Database } from '../store/tables.ts'
import type { FileStore } from '../uploads/file-store.ts'
import { openFileStore } from '../uploads/open-file-store.ts'
import { claimTarget } from './claim-target.ts'
import { copyFiles } from './copy-files.ts'
import { tableSync, type ReportProgress } from './sync-table.ts'

const MISSING_NAMED = 10

interface MoveOptions {
  allowMissingFiles: boolean
  report: ReportProgress
}

interface Moved {
  rows: Map<TableName, number>
  files: { count: number; missing: string[] }
}

/** Copies the installation in `settings.dataDir` to the PostgreSQL and the bucket of `settings`. */
export async function moveInstallation(settings: StorageSettings, options: MoveOptions): Promise<Moved> {
  const { dataDir } = settings
  const files = await openFileStore(settings)
  const { db: source } = await connect({ dataDir })
  let target: Database | undefined
  try {
    target = (await connect(settings)).db
    await claimTarget(source, target, files)
    return await copyAll({ source, target, files, dataDir }, options).catch((error: unknown) => {
      throw new OperatorError(
        `${describeError(error)}.\nThe move is not complete. Run the same command again to go on.`,
      )
    })
  } finally {
    await Promise.all([source.destroy(), target?.destroy()])
  }
}

async function copyAll(
  { source, target, files, dataDir }: { source: Database; target: Database; files: FileStore; dataDir: string },
  { allowMissingFiles, report }: MoveOptions,
): Promise<Moved> {
  const syncs = TABLES.filter(({ isMoved }) => isMoved).map((table) => tableSync(source, target, table, report))
  for (const sync of syncs.toReversed()) {
    await sync.prune(async (keys) => {
      if (sync.table.name === 'uploads') for (const { id } of keys) await files.removeUpload(String(id))
    })
  }
  for (const sync of syncs) await sync.copy()

  const copied = await copyFiles(source, dataDir, files, report)
  if (copied.missing.length > 0 && !allowMissingFiles) {
    const named = copied.missing.slice(0, MISSING_NAMED).join('\n')
    throw new Error(
      `Files are missing or cut short (${copied.missing.length}):\n${named}\nRestore them, or add --allow-missing-files`,
    )
  }

  const rows = new Map<TableName, number>()
  for (const sync of syncs) {
    if (!(await sync.isSame())) {
      throw new Error(
        `The copy of ${sync.table.name} differs from the original. If a server is running on ${dataDir}, stop it`,
      )
    }
    await sync.continueCounter()
    rows.set(sync.table.name, await sync.count())
  }
  await installationStore(target).set('move', 'finished')
  return { rows, files: copied }
}
