import type { KeyboardEvent, PointerEvent } from 'react'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { isMirrored } from '../language/is-mirrored.ts'

const [MIN, MAX, STEP] = [25, 75, 5]

/** The handle between the two halves. `share` is the editor's part of the width, in per cent. */
export function Splitter({ share, onChange }: { share: number; onChange(share: number): void }) {
  const { t } = useTranslator()
  const resize = (wanted: number) => onChange(Math.min(MAX, Math.max(MIN, Math.round(wanted))))

  function drag(event: PointerEvent<HTMLElement>) {
    const fromLeft = (event.clientX / window.innerWidth) * 100
    if (event.currentTarget.hasPointerCapture(event.pointerId)) resize(isMirrored() ? 100 - fromLeft : fromLeft)
  }

  function nudge(event: KeyboardEvent) {
    const right = isMirrored() ? -STEP : STEP
    const wanted = { ArrowLeft: share - right, ArrowRight: share + right, Home: MIN, End: MAX }[event.key]
    if (wanted !== undefined) resize(wanted)
  }

  return (
    <div
      className="studio-splitter"
      role="separator"
      aria-label={t('studio:editorWidth')}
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
