import { openingAt } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { useFormTools } from '../state/use-store.ts'
import { OpeningText } from './opening-text.tsx'

/** Heads each page of a form that cannot be sent now. The questions stay, so that a draft can be prepared or read. */
export default function ClosedNotice() {
  const { form, options } = useFormTools().store
  const { t } = useTranslator()
  const opening = openingAt(form.directive('__open'), form.zone, options.now?.() ?? new Date())
  // What has been sent can be corrected at any time.
  if (opening.state === 'open' || options.context === 'update') return null
  return (
    <p className="dx-banner" data-notice="not-open">
      <strong>
        <OpeningText opening={opening} />
      </strong>{' '}
      {t(`pages:${opening.state}.answers`)}
    </p>
  )
}
