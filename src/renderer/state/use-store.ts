import { createContext, useContext, useRef, useSyncExternalStore } from 'react'
import type { FormStore } from './form-store.ts'

export interface FormTools {
  store: FormStore
  /** The id of a question's first control. Other ids of the question start with it. */
  idOf(pointer: string): string
  /** Puts the focus in a question, going to its page first if that is another. */
  showQuestion(pointer: string): void
  /** Says something to screen readers. */
  announce(text: string): void
}

export const FormToolsContext = createContext<FormTools | undefined>(undefined)

export function useFormTools(): FormTools {
  const tools = useContext(FormToolsContext)
  if (!tools) throw new Error('A question can only be drawn inside a form')
  return tools
}

/** Something read off a store. The component is drawn again only when that is no longer the `same`. */
export function useStoreValue<T>(store: FormStore, read: () => T, same: (a: T, b: T) => boolean): T {
  const last = useRef<{ value: T }>(undefined)
  const snapshot = () => {
    const value = read()
    if (!last.current || !same(last.current.value, value)) last.current = { value }
    return last.current.value
  }
  return useSyncExternalStore(store.subscribe, snapshot, snapshot)
}
