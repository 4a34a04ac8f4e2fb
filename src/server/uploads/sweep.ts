import { HOUR } from '../durations.ts'
import type { Services } from '../services.ts'
import { arrivedUpload } from './arrival.ts'

/** How long a transfer that began just before its address expired may still be running. */
const LONGEST_TRANSFER = HOUR

/** Clears away uploads that no submission and no draft holds, and what transfers left on the way. */
export async function sweepUploads(services: Services, now: number): Promise<void> {
  const { store, files, settings } = services

  for (const { id, file_key } of await store.uploads.claimLoose(now - settings.uploads.keepMs)) {
    if (file_key) await files.remove(file_key)
    if (files.kind === 'remote') await files.unstage(id)
    await store.uploads.remove(id)
  }

  if (files.kind === 'local') return files.removeUnfinished(now - LONGEST_TRANSFER)
  for (const upload of await store.uploads.staged(now - LONGEST_TRANSFER)) {
    await arrivedUpload(services, upload)
    await files.unstage(upload.id)
    await store.uploads.unstage(upload.id)
  }
}
