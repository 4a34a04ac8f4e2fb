import type { KeyboardEvent, PointerEvent } from 'react'

const [MIN, MAX, STEP] = [25, 75, 5]

/** The handle between the two halves. `share` is the editor's part of the width, in per cent. */
export function Splitter({ share, onChange }: { share: number; onChange(share: number): void }) {
  const resize = (wanted: number) => onChange(Math.min(MAX, Math.max(MIN, Math.round(wanted))))

  function drag(event: PointerEvent<HTMLElement>) {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) resize((event.clientX / window.innerWidth) * 100)
  }

  function nudge(event: KeyboardEvent) {
    const wanted = { ArrowLeft: share - STEP, ArrowRight: share + STEP, Home: MIN, End: MAX }[event.key]
    if (wanted !== undefined) resize(wanted)
  }

  return (
    <div
      className="studio-splitter"
      role="separator"
      aria-label="Width of the editor"
      aria-orientation="vertical"
      aria-valuemin={MIN}
      aria-valuemax={MAX}
      aria-valuenow={share}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onDoubleClick={() => resize(50)}
      onKeyDown={nudge}
    />
  )
}
