import { useEffect, useState } from 'react'
import type { FileStorage } from './file-storage.ts'

/** State that survives a reload. `accept` turns whatever was kept, by any version of the studio, into a usable value. */
export function useKept<T>(storage: FileStorage, key: string, accept: (kept: unknown) => T) {
  const [value, setValue] = useState(() => accept(storage.read(key)))
  useEffect(() => void storage.write(key, value), [storage, key, value])
  return [value, setValue] as const
}
