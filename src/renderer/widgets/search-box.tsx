import type { KeyboardEvent, ReactNode } from 'react'
import { isolate } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'

interface SearchBoxProps {
  /** The id of the control that it narrows, to which Enter moves the focus. */
  controlId: string
  /** The label of that control's question. */
  label: string
  value: string
  maxLength?: number
  onChange(search: string): void
  onEnter?(): void
  children?: ReactNode
}

/** The box above a long list. Enter in it does not send the form. */
export function SearchBox({ controlId, label, value, maxLength, onChange, onEnter, children }: SearchBoxProps) {
  const { t, language } = useTranslator()
  function leaveOnEnter(event: KeyboardEvent) {
    if (event.key !== 'Enter') return
    event.preventDefault()
    onEnter?.()
    document.getElementById(controlId)?.focus()
  }
  return (
    <div className="dx-search">
      <label>
        {t('search')}
        <span className="dx-unseen"> ({isolate(label, language)})</span>
        <input
          type="search"
          className="dx-input"
          autoComplete="off"
          maxLength={maxLength}
          aria-controls={controlId}
          value={value}
          onChange={({ target }) => onChange(target.value)}
          onKeyDown={leaveOnEnter}
        />
      </label>
      {children}
    </div>
  )
}
