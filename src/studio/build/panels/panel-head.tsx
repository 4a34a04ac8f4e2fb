import { useBuilder } from '../builder.ts'
import { Action } from '../fields/boxes.tsx'
import type { Item, Step } from '../model/outline.ts'
import { useMoves } from '../outline/use-moves.ts'

interface PanelHeadProps {
  entry: Item | Step
  title: string
  kind?: string
  /** The form itself can be neither removed nor moved. */
  onRemove?(): void
}

export function PanelHead({ entry, title, kind, onRemove }: PanelHeadProps) {
  const { t } = useBuilder()
  const { nudge } = useMoves()
  return (
    <div className="studio-settings-head">
      <h2>
        <bdi>{title}</bdi> {kind && <small>{kind}</small>}
      </h2>
      {onRemove && (
        <div className="studio-row">
          <Action onClick={() => nudge(entry, -1)}>{t('up')}</Action>
          <Action onClick={() => nudge(entry, 1)}>{t('down')}</Action>
          <Action onClick={onRemove}>{t('remove')}</Action>
        </div>
      )}
    </div>
  )
}
