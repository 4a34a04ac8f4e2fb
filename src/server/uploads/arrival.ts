import { acceptsType } from '../../core/runtime.ts'
import { keyedMutex } from '../mutex.ts'
import type { Services } from '../services.ts'
import type { UploadRow } from '../store/uploads.ts'
import { withExtensionOf } from './file-extension.ts'
import { newFileKey } from './file-store.ts'
import { actualType } from './media-type.ts'
import type { FileRefusal } from './refusals.ts'

type ArrivedUpload = UploadRow & { file_key: string }
export type Storage = Pick<Services, 'store' | 'files' | 'scanner'>

const hasArrived = (upload?: UploadRow): upload is ArrivedUpload => Boolean(upload?.file_key)

/** Each look at a bucket makes a copy, and many at once would take many times the room that the quota allowed. */
const oneLookAtATime = keyedMutex()

/** What the bytes at `key` are, or why they are not taken. */
async function verify({ files, scanner }: Storage, upload: UploadRow, key: string) {
  const type = await actualType(() => files.read(key), upload.type)
  const accept = upload.accept === null ? undefined : (JSON.parse(upload.accept) as string[])
  if (!acceptsType(accept, type)) return 'wrong type'
  const verdict = scanner && (await scanner(await files.read(key), upload.size))
  if (verdict && verdict !== 'clean') return verdict
  return { file_key: key, type, name: withExtensionOf(type, upload.name), scanned_at: verdict ? Date.now() : null }
}

/** Makes the bytes at `key` the upload's for good, if they are clean and of an accepted type. Otherwise they are removed. */
export async function settle(storage: Storage, upload: UploadRow, key: string) {
  const { store, files } = storage
  const verified = await verify(storage, upload, key).catch(async (error: unknown) => {
    await files.remove(key)
    throw error
  })
  const isRefused = typeof verified === 'string'
  // Should this throw, the row may be written all the same, so the bytes have to stay.
  if (!isRefused && (await store.uploads.settle(upload.id, verified))) return 'settled'
  await files.remove(key)
  return isRefused ? verified : 'too late'
}

/**
 * An upload whose bytes arrived whole and were verified. A bucket does not tell us of an arrival, so the first to ask
 * copies the bytes out of the presigned address's reach, and verifies the copy.
 */
export async function checkArrival(
  storage: Storage,
  upload: UploadRow,
): Promise<ArrivedUpload | FileRefusal | 'absent'> {
  const { store, files } = storage
  if (hasArrived(upload)) return upload
  if (files.kind === 'local') return 'absent'
  return oneLookAtATime(upload.id, async () => {
    const before = await store.uploads.find(upload.id)
    if (hasArrived(before)) return before
    const key = newFileKey(upload.id)
    const size = await files.collect(upload.id, key)
    const outcome = size === upload.size ? await settle(storage, upload, key) : undefined
    if (size !== undefined && !outcome) await files.remove(key)
    // Another replica may have settled it first.
    const after = await store.uploads.find(upload.id)
    if (hasArrived(after)) return after
    return !outcome || outcome === 'settled' || outcome === 'too late' ? 'absent' : outcome
  })
}
