import { useEffect, useRef } from 'react'
import { useFormTools } from '../state/use-store.ts'

/** Reads out a text when it changes, but not the one that the page opened with. */
export function useAnnouncement(text: string | undefined): void {
  const { announce } = useFormTools()
  const last = useRef(text)
  useEffect(() => {
    if (text && text !== last.current) announce(text)
    last.current = text
  }, [text, announce])
}
