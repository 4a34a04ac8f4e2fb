import type { InputHTMLAttributes } from 'react'
import type { Labels } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'

/** A radio or a checkbox with its label, and any hint. */
export function Option({ children, hints, ...input }: InputHTMLAttributes<HTMLInputElement> & { hints?: Labels }) {
  const hintId = hints && `${input.id}-choice-hint`
  return (
    <>
      <label className="dx-option" htmlFor={input.id}>
        <input aria-describedby={hintId} {...input} />
        <span>{children}</span>
      </label>
      {hints && (
        <p className="dx-hint" id={hintId}>
          <Text labels={hints} />
        </p>
      )}
    </>
  )
}

/** Radios cannot be unpicked, so an optional question offers this once one is. */
export function ClearButton({ focusOn, onClear }: { focusOn: string; onClear(): void }) {
  const { t } = useTranslator()
  const clear = () => {
    onClear()
    document.getElementById(focusOn)?.focus()
  }
  return (
    <button type="button" className="dx-link" data-action="clear" onClick={clear}>
      {t('choice.clear')}
    </button>
  )
}
