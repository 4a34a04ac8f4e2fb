import { instantText } from '../../app/pages/sent-at.tsx'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

export function When({ instant, zone }: { instant: string; zone: string }) {
  return <time dateTime={instant}>{instantText(instant, zone, useTranslator().language)}</time>
}
