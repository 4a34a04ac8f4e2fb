import { createContext, useContext, useRef, useSyncExternalStore } from 'react'
import type { FormSession } from './form-session.ts'

export interface FormTools {
  session: FormSession
  /** The id of a question's first control. Other ids of the question start with it. */
  idOf(pointer: string): string
  /** Says something to screen readers. */
  announce(text: string): void
}

export const FormToolsContext = createContext<FormTools | undefined>(undefined)

export function useFormTools(): FormTools {
  const tools = useContext(FormToolsContext)
  if (!tools) throw new Error('A question can only be drawn inside a form')
  return tools
}

/** Something read off a session. The component is drawn again only when that is no longer the `same`. */
export function useSessionValue<T>(session: FormSession, read: () => T, same: (a: T, b: T) => boolean): T {
  const last = useRef<{ value: T }>(undefined)
  const snapshot = () => {
    const value = read()
    if (!last.current || !same(last.current.value, value)) last.current = { value }
    return last.current.value
  }
  return useSyncExternalStore(session.subscribe, snapshot, snapshot)
}
