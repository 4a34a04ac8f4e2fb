import { useEffect, useEffectEvent } from 'react'

/** Ctrl+S anywhere, and Ctrl+Z wherever no box has an undo of its own, such as on the button that just opened a file. */
export function useShortcuts(actions: { save(): void; undo(): void; redo(): void }) {
  const press = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return
    const isInBox = event.target instanceof Element && event.target.closest('input, textarea, [contenteditable]')
    // A Kurdish or Arabic keyboard gives other letters, so there the key's place decides.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '')
    const action =
      letter === 'S' ? actions.save : letter === 'Z' && !isInBox && (event.shiftKey ? actions.redo : actions.undo)
    if (!action) return
    event.preventDefault()
    action()
  })
  useEffect(() => {
    const listener = (event: KeyboardEvent) => press(event)
    window.addEventListener('keydown', listener)
    return () => window.removeEventListener('keydown', listener)
  }, [])
}
