import { statfs } from 'node:fs/promises'

const MIN_FREE_BYTES = 256 * 1024

/** A small write can still succeed on a full disk, in space that its file has already, so trying one proves little. */
export async function requireFreeSpace(dir: string): Promise<void> {
  const { blocks, bavail, bsize } = await statfs(dir)
  // Some network and virtual file systems report no size at all.
  if (blocks > 0 && bavail * bsize < MIN_FREE_BYTES) throw new Error(`The disk of ${dir} is full`)
}
