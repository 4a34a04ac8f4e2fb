import { basename } from 'node:path'
import { OperatorError } from '../errors.ts'
import { TABLES } from '../store/catalog.ts'
import { installationStore } from '../store/installation.ts'
import { tableRows } from '../store/table-rows.ts'
import type { Database } from '../store/tables.ts'
import type { FileStore } from '../uploads/file-store.ts'

const UUID_LENGTH = 36

async function isEmpty(db: Database): Promise<boolean> {
  for (const table of TABLES) if (table.isMoved && (await tableRows(db, table).count()) > 0) return false
  return true
}

/** An installation that has its files in the bucket already knows at least some of them. */
async function hasForeignFiles(source: Database, files: FileStore): Promise<boolean> {
  const keys = files.kind === 'remote' ? await files.list('files/') : []
  if (keys.length === 0) return false
  const ids = keys.map((key) => basename(key).slice(0, UUID_LENGTH))
  return !(await source.selectFrom('uploads').select('id').where('id', 'in', ids).limit(1).executeTakeFirst())
}

/** Marks `target` as an unfinished copy of `source`, on which no server starts. It must be empty, or an unused copy. */
export async function claimTarget(source: Database, target: Database, files: FileStore): Promise<void> {
  const id = (await installationStore(source).get('id')) ?? ''
  const areFilesForeign = await hasForeignFiles(source, files)
  await target.transaction().execute(async (trx) => {
    const facts = await trx.selectFrom('installation').selectAll().forUpdate().execute()
    const fact = (wanted: string) => facts.find(({ name }) => name === wanted)?.value
    const installation = installationStore(trx)
    const isOurs = fact('id') === id
    if (isOurs && !fact('move')) {
      throw new OperatorError(
        'This installation was moved there already, and the copy has been used since. Nothing was changed.',
      )
    }
    if (!isOurs && ((await installation.get('move')) || !(await isEmpty(trx)))) {
      throw new OperatorError(
        'DATABASE__URL leads to another installation. Give an empty database or schema, on which no server has run.',
      )
    }
    if (!isOurs && areFilesForeign) {
      throw new OperatorError("S3__BUCKET holds another installation's files. Give a bucket with nothing under files/.")
    }
    await installation.set('id', id)
    await installation.set('move', 'unfinished')
  })
}
