import { useEffect, useEffectEvent, useState } from 'react'

/** Takes a file dropped anywhere but on an upload question of the preview. True while one is held over the page. */
export function useFileDrop(onFile: (file: File) => void): boolean {
  const [isHeld, setHeld] = useState(false)
  const take = useEffectEvent(onFile)

  useEffect(() => {
    function handle(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return
      const question = event.target instanceof Element ? event.target.closest('[data-field]') : null
      const isForQuestion = Boolean(
        question?.querySelector('input[type=file]') && !question.querySelector('[data-field]'),
      )
      setHeld(event.type === 'dragover' && !isForQuestion)
      // Left alone, the browser would leave the studio to show the file.
      event.preventDefault()
      if (isForQuestion) return
      // CodeMirror would paste the file at the pointer, and always as UTF-8.
      event.stopPropagation()
      const file = event.dataTransfer.files[0]
      if (event.type === 'drop' && file) take(file)
    }
    const listening = new AbortController()
    const options = { capture: true, signal: listening.signal }
    window.addEventListener('dragover', handle, options)
    window.addEventListener('drop', handle, options)
    window.addEventListener('dragleave', (event) => event.relatedTarget ?? setHeld(false), options)
    return () => listening.abort()
  }, [])

  return isHeld
}
