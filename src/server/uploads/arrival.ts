import { acceptsType } from '../../core/uploads.ts'
import type { Services } from '../services.ts'
import type { UploadRow } from '../store/uploads.ts'
import { newFileKey } from './file-store.ts'
import { actualType } from './media-type.ts'

type ArrivedUpload = UploadRow & { file_key: string }
type Storage = Pick<Services, 'store' | 'files'>

const hasArrived = (upload?: UploadRow): upload is ArrivedUpload => Boolean(upload?.file_key)

/** Makes the bytes at `key` the upload's for good, if they are of an accepted type. Otherwise they are removed. */
export async function settle({ store, files }: Storage, upload: UploadRow, key: string) {
  const type = await actualType(() => files.read(key), upload.type).catch(async (error: unknown) => {
    await files.remove(key)
    throw error
  })
  const accept = upload.accept === null ? undefined : (JSON.parse(upload.accept) as string[])
  const isAccepted = acceptsType(accept, type)
  // Should this throw, the row may be written all the same, so the bytes have to stay.
  if (isAccepted && (await store.uploads.settle(upload.id, key, type))) return 'settled'
  await files.remove(key)
  return isAccepted ? 'too late' : 'wrong type'
}

/**
 * An upload whose bytes arrived whole and were verified. A bucket does not tell us of an arrival, so the first to ask
 * copies the bytes out of the presigned address's reach, and verifies the copy.
 */
export async function arrivedUpload(storage: Storage, upload: UploadRow): Promise<ArrivedUpload | undefined> {
  const { store, files } = storage
  if (hasArrived(upload)) return upload
  if (files.kind === 'local') return undefined
  const key = newFileKey(upload.id)
  const size = await files.collect(upload.id, key)
  if (size === upload.size) await settle(storage, upload, key)
  else if (size !== undefined) await files.remove(key)
  // Another request may have settled it first.
  const current = await store.uploads.find(upload.id)
  return hasArrived(current) ? current : undefined
}
