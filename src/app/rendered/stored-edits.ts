import { EARLY_EDITS_KEY } from '../drafts/tab-copy.ts'
import type { JsonStorage } from '../environment/json-storage.ts'
import type { Edit } from './controls.ts'

/** Edits that the app has not had yet. They are kept in the tab, in case the page is reloaded before it runs. */
export interface StoredEdits {
  user: string
  path: string
  edits: Edit[]
}

export const writeStoredEdits = (storage: JsonStorage, stored?: StoredEdits) => storage.write(EARLY_EDITS_KEY, stored)

/** Those of another page are dropped, or they could turn up in a later application. */
export function readStoredEdits(storage: JsonStorage, path: string): StoredEdits | undefined {
  const stored = storage.read(EARLY_EDITS_KEY) as StoredEdits | undefined
  if (stored?.path === path) return stored
  writeStoredEdits(storage)
  return undefined
}
