import { useEffect, useState } from 'react'
import type { Shelf } from './shelf.ts'

/** State that survives a reload. `accept` turns whatever was kept, by any version of the studio, into a usable value. */
export function useKept<T>(shelf: Shelf, key: string, accept: (kept: unknown) => T) {
  const [value, setValue] = useState(() => accept(shelf.read(key)))
  useEffect(() => void shelf.write(key, value), [shelf, key, value])
  return [value, setValue] as const
}
