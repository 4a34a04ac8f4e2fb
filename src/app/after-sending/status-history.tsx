import type { Submission } from '../../contract/api/submissions.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { instantText } from '../pages/sent-at.tsx'
import { knownStatus, OfficeMessage } from './status.tsx'

/** Newest first. The latest message is left out, since the receipt has it on top. */
export function StatusHistory({ history, zone }: { history: NonNullable<Submission['history']>; zone: string }) {
  const { t, language } = useTranslator('status')
  const entries = history.filter(knownStatus).map(({ status, at, message }, index, all) => {
    const isCorrection = status === 'received' && index > 0
    const name = isCorrection ? 'history.corrected' : status === 'returned' ? 'history.returned' : status
    return (
      <li key={index} data-history={status}>
        <strong>{t(`status:${name}`)}</strong>
        <time className="dx-hint" dateTime={at}>
          {instantText(at, zone, language)}
        </time>
        {message && index < all.length - 1 && <OfficeMessage text={message} />}
      </li>
    )
  })
  return (
    // On paper, a single entry would only repeat when the form was sent.
    <div className={entries.length > 1 ? undefined : 'app-screen-only'}>
      <h2 className="app-history-title">{t('status:history')}</h2>
      <ol className="app-history">{entries.toReversed()}</ol>
    </div>
  )
}
