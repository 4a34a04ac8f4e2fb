import { HOUR } from '../durations.ts'
import type { Services } from '../services.ts'
import { checkArrival, type Storage } from './arrival.ts'

/** How long a transfer that began just before its address expired may still be running. */
const LONGEST_TRANSFER = HOUR

/** The row goes last, so that a removal that fails is taken up again. */
export async function removeUpload({ store, files }: Storage, id: string): Promise<void> {
  await files.removeUpload(id)
  await store.uploads.remove(id)
}

/** Clears away uploads that no submission and no draft holds, and what transfers left on the way. */
export async function sweepUploads(services: Services, now: number): Promise<void> {
  const { store, files, settings } = services

  for (const { id } of await store.uploads.claimLoose(now - settings.uploads.keepMs)) await removeUpload(services, id)

  if (files.kind === 'local') return files.removeUnfinished(now - LONGEST_TRANSFER)
  for (const upload of await store.uploads.staged(now - LONGEST_TRANSFER)) {
    await checkArrival(services, upload)
    await files.unstage(upload.id)
    await store.uploads.unstage(upload.id)
  }
}
