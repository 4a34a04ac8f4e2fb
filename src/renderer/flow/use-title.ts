import { useEffect } from 'react'

/** Reports what the page should be called: in a browser once it is shown, and on a server, which has no effects, at once. */
export function useTitle(title: string, onTitle?: (title: string) => void): void {
  useEffect(() => onTitle?.(title), [onTitle, title])
  if (typeof document === 'undefined') onTitle?.(title)
}
