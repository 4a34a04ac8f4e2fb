import { describeError, OperatorError } from '../errors.ts'
import type { TableName } from '../store/catalog.ts'
import type { Storage } from '../uploads/arrival.ts'
import { removeUpload } from '../uploads/sweep.ts'

/** Whether the user's files are in another store than this one, as when the server's settings were not all given. */
export async function hasFilesElsewhere({ store, files }: Storage, user: string): Promise<boolean> {
  const kept = (await store.people.uploadsOf(user)).filter(({ holder }) => holder !== 'sweeper')
  if (files.kind === 'local' && kept.some(({ staged }) => staged)) return true
  const keys = kept.flatMap(({ file_key }) => file_key ?? [])
  for (const key of keys) if ((await files.size(key)) !== undefined) return false
  return keys.length > 0
}

/** Returns how many rows each table had. Whatever step fails, a second run finishes the work. */
export async function erasePerson(storage: Storage, user: string): Promise<Map<TableName, number>> {
  const { store } = storage
  try {
    const counts = await store.people.erase(user)
    for (const { id, holder } of await store.people.uploadsOf(user)) {
      if (holder === 'sweeper') await removeUpload(storage, id)
    }
    await store.compact()
    return counts
  } catch (error) {
    throw new OperatorError(`The erasure is not complete. ${describeError(error)}. Run the same command again.`)
  }
}
