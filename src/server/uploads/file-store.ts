import { randomBytes } from 'node:crypto'
import type { Readable } from 'node:stream'

/** Where a transfer is to go, and what it is bound to. */
interface Transfer {
  id: string
  type: string
  size: number
  seconds: number
}

interface Files {
  read(key: string): Promise<Readable>
  /** Removing what is not there is no fault. */
  remove(key: string): Promise<void>
  /** Removes every copy of an upload, whether staged, verified or left by an attempt that failed. */
  removeUpload(id: string): Promise<void>
  /** Undefined for what is not there. */
  size(key: string): Promise<number | undefined>
  ping(): Promise<unknown>
}

/** A store that browsers reach through this server's own transfer route. */
export interface LocalFiles extends Files {
  kind: 'local'
  /** Resolves once the bytes are on disk. If `bytes` throws, nothing is kept. */
  write(key: string, bytes: AsyncIterable<Uint8Array>): Promise<void>
  /** Throws when there is no room for files. */
  checkSpace(): Promise<void>
  /** Removes what transfers left behind when the process died. */
  removeUnfinished(before: number): Promise<void>
}

/** A store that browsers send to directly. They write only to a staging place, never to a key. */
export interface RemoteFiles extends Files {
  kind: 'remote'
  presign(transfer: Transfer): Promise<{ url: string; headers: Record<string, string> }>
  /** Copies what is staged to `key` and returns its size, or nothing when nothing is staged. */
  collect(id: string, key: string): Promise<number | undefined>
  unstage(id: string): Promise<void>
  put(key: string, bytes: Blob): Promise<void>
  /** The first keys that start so: a thousand at most. */
  list(prefix: string): Promise<string[]>
}

export type FileStore = LocalFiles | RemoteFiles

/** How every key of an upload starts. */
export const keyPrefix = (id: string) => `files/${id.slice(0, 2)}/${id}-`

/** Each attempt to store an upload has a key of its own, so that none can overwrite bytes that were verified. */
export function newFileKey(id: string): string {
  return keyPrefix(id) + randomBytes(6).toString('hex')
}
