import { useEffect, useEffectEvent } from 'react'

/** Ctrl+S anywhere, and Ctrl+Z and Ctrl+Y wherever no box has an undo of its own, such as on the button that just opened a file. */
export function useShortcuts(actions: { save(): void; undo(): void; redo(): void }) {
  const press = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return
    const box = event.target instanceof Element && event.target.closest('input, textarea, [contenteditable]')
    // The builder's boxes write each key into the file, so they share its history.
    const isInBox = box && !box.matches('.studio-build :not([data-own-undo])')
    // A Kurdish or Arabic keyboard gives other letters, so there the key's place decides.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '')
    const history = { Z: event.shiftKey ? actions.redo : actions.undo, Y: event.ctrlKey && actions.redo }[letter]
    const action = letter === 'S' ? actions.save : !isInBox && history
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
