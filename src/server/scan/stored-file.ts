import { StorageUnavailable } from '../errors.ts'
import type { UploadRow } from '../store/uploads.ts'
import type { Storage } from '../uploads/arrival.ts'
import type { Verdict } from './clamd.ts'

/**
 * Scans a file that arrived while scanning was off, before it is first opened or sent. Only a clean verdict is kept, so
 * a false alarm ends when the signatures are put right.
 */
export async function verdictOnStored(
  { store, files, scanner }: Storage,
  upload: UploadRow & { file_key: string },
): Promise<Verdict> {
  if (!scanner || upload.scanned_at) return 'clean'
  const verdict = await scanner(await files.read(upload.file_key), upload.size)
  if (verdict !== 'clean') return verdict
  await store.uploads.markScanned(upload.id).catch((error: unknown) => {
    // Reading goes on while the database takes no writes.
    if (!(error instanceof StorageUnavailable)) throw error
  })
  return verdict
}
