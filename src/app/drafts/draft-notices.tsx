import { useSyncExternalStore } from 'react'
import { useAppWords } from '../language/use-app-words.ts'
import type { DraftKeeper } from './draft-keeper.ts'

const useStatus = (keeper: DraftKeeper) => useSyncExternalStore(keeper.subscribe, () => keeper.status)

/** Only a failure is read out: "saved" after every word would drown the form. */
export function DraftStatus({ keeper }: { keeper: DraftKeeper }) {
  const { t } = useAppWords()
  const status = useStatus(keeper)
  const hasFailed = status === 'not-saved' || status === 'conflict'
  return (
    <p className="app-draft dx-hint" data-draft={status}>
      {status !== 'none' && !hasFailed && t(`draft.${status}`)}
      <span role="status">{hasFailed && t('draft.not-saved')}</span>
    </p>
  )
}

export function DraftConflict({ keeper, onResolve }: { keeper: DraftKeeper; onResolve(answers: unknown): void }) {
  const { t } = useAppWords()
  if (useStatus(keeper) !== 'conflict') return null
  const choice = (keep: 'mine' | 'theirs') => (
    <button
      type="button"
      className="dx-button dx-secondary"
      data-action={`keep-${keep}`}
      onClick={() => onResolve(keeper.resolve(keep))}
    >
      {t(`conflict.${keep}`)}
    </button>
  )
  return (
    <div className="dx-banner" role="alert" data-notice="conflict">
      <p>{t('conflict.text')}</p>
      <div className="dx-actions">
        {choice('mine')}
        {choice('theirs')}
      </div>
    </div>
  )
}
