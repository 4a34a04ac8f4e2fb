import type { WidgetProps } from '@rjsf/utils'
import { useState } from 'react'
import { foldLetters } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { choiceOptions } from '../choice-options.ts'
import { SearchBox } from '../search-box.tsx'
import { SelectWidget } from './select-widget.tsx'

/** A long list, under a search box that narrows it. */
export default function SearchableSelect(props: WidgetProps) {
  const { id, label, onChange } = props
  const field = useField()
  const { t } = useTranslator()
  const [search, setSearch] = useState('')
  const choices = choiceOptions(props, field.question)
  const wanted = foldLetters(search)
  const matches = wanted
    ? choices.filter(({ labels }) => Object.values(labels).some((text) => foldLetters(text).includes(wanted)))
    : choices

  function takeOnlyMatch() {
    if (matches.length === 1) onChange(matches[0]?.value)
  }
  return (
    <>
      <SearchBox controlId={id} label={label} value={search} onChange={setSearch} onEnter={takeOnlyMatch}>
        <p className="dx-hint" role="status">
          {wanted && t('search.found', { number: matches.length })}
        </p>
      </SearchBox>
      <SelectWidget {...props} matches={wanted ? matches : undefined} />
    </>
  )
}
