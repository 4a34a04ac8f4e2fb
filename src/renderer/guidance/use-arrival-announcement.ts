import { useEffect, useRef } from 'react'
import { sameJson, type Evaluation } from '../../core/runtime.ts'
import { useFormTools, useStoreValue } from '../state/use-store.ts'

/** The guidance that applies, by pointer. */
function guidanceIn({ questions, stop }: Evaluation): [string, unknown][] {
  const found: [string, unknown][] = []
  for (const { pointer, spec } of questions.values()) {
    if (spec.guidance && !stop?.unreached.has(pointer)) found.push([pointer, spec.guidance])
  }
  return found
}

/** Reads out the guidance that an answer brings onto the page, but not what the page opened with. */
export function useArrivalAnnouncement(): void {
  const { store, idOf, announce } = useFormTools()
  const current = useStoreValue(store, () => guidanceIn(store.evaluation), sameJson)
  const previous = useRef(current)
  useEffect(() => {
    const before = new Map(previous.current)
    previous.current = current
    const texts = current.flatMap(([pointer, guidance]) => {
      const shown = before.get(pointer) === guidance ? null : document.getElementById(`${idOf(pointer)}-guidance`)
      const sign = shown?.querySelector('.dx-warning-sign')?.getAttribute('aria-label')
      const read = shown?.querySelector('summary') ?? shown
      // `innerText` parts the paragraphs, but is empty for a question whose layout is deferred.
      return read ? [sign ?? [], read.innerText || read.textContent].flat() : []
    })
    if (texts.length > 0) announce(texts.join('\n'))
  }, [current, idOf, announce])
}
