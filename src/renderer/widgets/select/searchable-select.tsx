import type { WidgetProps } from '@rjsf/utils'
import { useState, type KeyboardEvent } from 'react'
import { foldLetters, isolate } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { choiceOptions } from '../choice-options.ts'
import { SelectWidget } from './select-widget.tsx'

/** A long list, under a search box that narrows it. */
export default function SearchableSelect(props: WidgetProps) {
  const { id, label, onChange } = props
  const field = useField()
  const { t, language } = useTranslator()
  const [search, setSearch] = useState('')
  const choices = choiceOptions(props, field.question)
  const wanted = foldLetters(search)
  const matches = wanted
    ? choices.filter(({ labels }) => Object.values(labels).some((text) => foldLetters(text).includes(wanted)))
    : choices

  function takeOnEnter(event: KeyboardEvent) {
    if (event.key !== 'Enter') return
    event.preventDefault()
    if (matches.length === 1) onChange(matches[0]?.value)
    document.getElementById(id)?.focus()
  }
  return (
    <>
      <div className="dx-search">
        <label>
          {t('search')}
          <span className="dx-unseen"> ({isolate(label, language)})</span>
          <input
            type="search"
            className="dx-input"
            autoComplete="off"
            aria-controls={id}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
            onKeyDown={takeOnEnter}
          />
        </label>
        <p className="dx-hint" role="status">
          {wanted && t('search.found', { number: matches.length })}
        </p>
      </div>
      <SelectWidget {...props} matches={wanted ? matches : undefined} />
    </>
  )
}
