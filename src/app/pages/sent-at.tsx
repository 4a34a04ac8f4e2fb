import { atInstant, MINUTE, writeMoment, type Language } from '../../core/runtime.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'

export function instantText(instant: string, zone: string, language: Language): string {
  const minute = Math.floor(Date.parse(instant) / MINUTE) * MINUTE
  return Number.isNaN(minute) ? instant : writeMoment(atInstant(minute, zone), 'datetime', language)
}

export function SentAt({ instant, zone }: { instant: string; zone: string }) {
  const { t, language } = useAppTranslator()
  return <time dateTime={instant}>{t('receipt.sentAt', { when: instantText(instant, zone, language) })}</time>
}
