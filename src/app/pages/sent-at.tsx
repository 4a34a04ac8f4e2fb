import { atInstant, MINUTE } from '../../core/dates/moment.ts'
import { writeMoment } from '../../core/dates/write-moment.ts'
import { useAppWords } from '../language/use-app-words.ts'

export function SentAt({ instant, zone }: { instant: string; zone: string }) {
  const { t, language } = useAppWords()
  const minute = Math.floor(Date.parse(instant) / MINUTE) * MINUTE
  const when = Number.isNaN(minute) ? instant : writeMoment(atInstant(minute, zone), 'datetime', language)
  return <time dateTime={instant}>{t('receipt.sentAt', { when })}</time>
}
