import { useSyncExternalStore } from 'react'
import { Link } from 'wouter'
import { SUBMISSIONS_PATH } from '../../contract/pages.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import type { DraftKeeper } from './draft-keeper.ts'

const useKeeperValue = <T,>(keeper: DraftKeeper, read: () => T) => useSyncExternalStore(keeper.subscribe, read, read)
const useStatus = (keeper: DraftKeeper) => useKeeperValue(keeper, () => keeper.status)

/** Only a failure is read out: "saved" after every word would drown the form. */
export function DraftStatus({ keeper }: { keeper: DraftKeeper }) {
  const { t } = useAppTranslator()
  const status = useStatus(keeper)
  const shown = status === 'conflict' ? 'not-saved' : status
  const text = shown !== 'none' && shown !== 'sent' && t(`draft.${shown}`)
  const hasFailed = shown === 'not-saved' || shown === 'too-large'
  return (
    <p className="app-draft dx-hint" data-draft={status}>
      {!hasFailed && text}
      <span role="status">{hasFailed && text}</span>
    </p>
  )
}

/** Asks what is to become of answers that were changed or sent elsewhere. */
export function DraftDecision({ keeper, onDecided }: { keeper: DraftKeeper; onDecided(tookTheirs: boolean): void }) {
  const { t } = useAppTranslator()
  const isSent = useStatus(keeper) === 'sent'
  if (!keeper.needsDecision) return null
  const choice = (action: string, text: string, decide: () => void) => (
    <button
      type="button"
      className="dx-button dx-secondary"
      data-action={action}
      onClick={() => {
        decide()
        onDecided(action === 'keep-theirs')
      }}
    >
      {text}
    </button>
  )
  return (
    <div className="dx-banner" role="alert" data-notice={isSent ? 'alreadySent' : 'conflict'}>
      <p>
        {isSent ? (
          <>
            {t('sent.elsewhere')} <ReceiptLink keeper={keeper} />
          </>
        ) : (
          t('conflict.text')
        )}
      </p>
      <div className="dx-actions">
        {isSent ? (
          choice('start-again', t('sent.startAgain'), () => keeper.startAgain())
        ) : (
          <>
            {choice('keep-mine', t('conflict.mine'), () => keeper.resolve('mine'))}
            {choice('keep-theirs', t('conflict.theirs'), () => keeper.resolve('theirs'))}
          </>
        )}
      </div>
    </div>
  )
}

/** For someone who finds the form empty because it has been sent. */
export function SentBefore({ keeper }: { keeper: DraftKeeper }) {
  const { t } = useAppTranslator()
  if (!useKeeperValue(keeper, () => keeper.status !== 'sent' && keeper.receipt)) return null
  return (
    <p className="dx-banner" role="status" data-notice="sentBefore">
      {t('sent.before')} <ReceiptLink keeper={keeper} />
    </p>
  )
}

function ReceiptLink({ keeper }: { keeper: DraftKeeper }) {
  return <Link href={keeper.receipt ?? SUBMISSIONS_PATH}>{useAppTranslator().t('sent.receipt')}</Link>
}
