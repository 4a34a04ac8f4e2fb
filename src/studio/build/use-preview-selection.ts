import { useEffect, useEffectEvent } from 'react'

const QUESTIONS = '.studio-sheet [data-field]'

/** Hears the pointer of each question that the author presses or tabs to in the preview. */
export function usePreviewSelection(onSelect: (pointer: string) => void): void {
  const hear = useEffectEvent(({ target }: Event) => {
    // A page's heading takes the focus by itself, and stands in the frame of the whole form.
    const pointer = target instanceof Element && target.closest<HTMLElement>(QUESTIONS)?.dataset.field
    if (pointer) onSelect(pointer)
  })
  useEffect(() => {
    const listening = new AbortController()
    for (const type of ['click', 'focusin']) document.addEventListener(type, (event) => hear(event), listening)
    return () => listening.abort()
  }, [])
}

/** Marks the selected question in the preview and scrolls to it, whenever the preview is drawn or another is selected. */
export function usePreviewMark(id: string, idOf: (pointer: string) => string | undefined): void {
  const find = useEffectEvent(() =>
    [...document.querySelectorAll<HTMLElement>(QUESTIONS)].find(({ dataset }) => idOf(dataset.field ?? '') === id),
  )
  useEffect(() => {
    const preview = document.querySelector('.studio-preview')
    if (!preview || id === '') return undefined
    let marked: HTMLElement | undefined
    function mark() {
      if (marked?.isConnected) return
      marked = find()
      marked?.setAttribute('data-selected', '')
      // Under the pointer or the cursor, nothing may move.
      if (!preview?.matches(':hover, :focus-within')) marked?.scrollIntoView({ block: 'nearest' })
    }
    mark()
    const drawing = new MutationObserver(mark)
    drawing.observe(preview, { childList: true, subtree: true })
    return () => {
      drawing.disconnect()
      marked?.removeAttribute('data-selected')
    }
  }, [id])
}
