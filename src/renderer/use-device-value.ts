import { useSyncExternalStore } from 'react'

const neverChanges = () => () => undefined

/** A fact that only the browser knows. On a server, and while its HTML is being taken over, it is `assumed`. */
export const useDeviceValue = <T>(read: () => T, assumed: T): T =>
  useSyncExternalStore(neverChanges, read, () => assumed)
