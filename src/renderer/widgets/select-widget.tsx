import type { WidgetProps } from '@rjsf/utils'
import { memo, useState, type KeyboardEvent } from 'react'
import { isolate, pickText } from '../../core/labels.ts'
import { foldLetters } from '../../core/text/clean-text.ts'
import { useWords } from '../language/language-provider.tsx'
import { useAsked } from '../rjsf/question-context.ts'
import { controlProps } from './control-props.ts'
import { offeredBy } from './offered.ts'

const SEARCHABLE_FROM = 100

/** A key in an `__enumFrom` source changes one entry among hundreds. */
const Entry = memo(function Entry({ value, text, lang }: { value: string; text: string; lang?: string }) {
  return (
    <option value={value} lang={lang}>
      {text}
    </option>
  )
})

/** The phone's own picker, which every screen reader knows. A long list has a search box that narrows it. */
export function SelectWidget(props: WidgetProps) {
  const { id, label, placeholder, readonly, required, onChange } = props
  const asked = useAsked()
  const { t, language } = useWords()
  const [search, setSearch] = useState('')
  const offered = offeredBy(props, asked.question)
  const wanted = foldLetters(search)
  const matches = wanted
    ? offered.filter(({ labels }) => Object.values(labels).some((text) => foldLetters(text).includes(wanted)))
    : offered
  const chosen = offered.find(({ isChosen }) => isChosen)
  const listed = chosen && !matches.includes(chosen) ? [chosen, ...matches] : matches

  function takeOnEnter(event: KeyboardEvent) {
    if (event.key !== 'Enter') return
    event.preventDefault()
    if (matches.length === 1) onChange(matches[0]?.value)
    document.getElementById(id)?.focus()
  }
  return (
    <>
      {offered.length >= SEARCHABLE_FROM && !readonly && (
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
      )}
      <select
        className="dx-input"
        {...controlProps(id, asked)}
        aria-required={required}
        size={wanted ? 6 : undefined}
        value={chosen?.attribute ?? ''}
        disabled={readonly}
        onChange={({ target }) => onChange(listed[target.selectedIndex - 1]?.value ?? '')}
      >
        <option value="">{placeholder ?? t('choice.prompt')}</option>
        {listed.map(({ attribute, label: text, labels }, index) => (
          <Entry key={index} value={attribute} text={text} lang={pickText(labels, language).lang} />
        ))}
      </select>
    </>
  )
}
