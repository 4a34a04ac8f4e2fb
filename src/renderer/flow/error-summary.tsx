import { memo, type MouseEvent, type Ref } from 'react'
import { sameJson } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { useMessageContext } from '../language/use-message-context.ts'
import { errorText } from '../language/wording.ts'
import type { FieldError } from '../state/field-errors.ts'
import { useFormTools } from '../state/use-store.ts'

const Entry = memo(function Entry({ error }: { error: FieldError }) {
  const { idOf, showQuestion } = useFormTools()
  const follow = (event: MouseEvent) => {
    event.preventDefault()
    showQuestion(error.pointer)
  }
  return (
    <li>
      <a href={`#${idOf(error.pointer)}`} data-error={error.pointer} onClick={follow}>
        {errorText(error, useMessageContext())}
      </a>
    </li>
  )
}, sameJson)

export function ErrorSummary({ errors, ref }: { errors: FieldError[]; ref: Ref<HTMLDivElement> }) {
  const { t } = useTranslator()
  return (
    <div className="dx-summary" data-error-summary="" tabIndex={-1} ref={ref}>
      {/* On the focused element itself, the role makes screen readers read the summary twice or cut it short. */}
      <div role="alert">
        <h2>{t('summary.title')}</h2>
        <ul>
          {errors.map((error) => (
            <Entry key={error.pointer} error={error} />
          ))}
        </ul>
      </div>
    </div>
  )
}
