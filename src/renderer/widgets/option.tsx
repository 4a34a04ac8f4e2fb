import type { InputHTMLAttributes } from 'react'
import { useWords } from '../language/language-provider.tsx'

/** A radio or a checkbox with its label. */
export function Option({ children, ...input }: InputHTMLAttributes<HTMLInputElement>) {
  return (
    <label className="dx-option" htmlFor={input.id}>
      <input {...input} />
      <span>{children}</span>
    </label>
  )
}

/** Radios cannot be unpicked, so an optional question offers this once one is. */
export function ClearButton({ focusOn, onClear }: { focusOn: string; onClear(): void }) {
  const { t } = useWords()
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
