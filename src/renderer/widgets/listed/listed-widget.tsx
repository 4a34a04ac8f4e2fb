import type { WidgetProps } from '@rjsf/utils'
import { useLayoutEffect, useRef, useState } from 'react'
import { chosenValues, pickText, uiOption, UNDETERMINED, type ListChoice } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { useFormTools } from '../../state/use-store.ts'
import { CheckboxesWidget } from '../checkboxes/checkboxes-widget.tsx'
import { choiceOptions } from '../choice-options.ts'
import { NoChoices } from '../no-choices.tsx'
import { ClearButton } from '../option.tsx'
import { RadiosWidget } from '../radios/radios-widget.tsx'
import { SearchBox } from '../search-box.tsx'
import { SelectWidget } from '../select/select-widget.tsx'
import { remember, type ListRequest } from './list-client.ts'
import { useKnownChoices, useLookUp, usePage, useStable } from './use-list.ts'

export { ListedAnswer } from './listed-answer.tsx'

const MOST_RADIOS = 7
const MOST_CHECKBOXES = 20

/** Choices from a list or a service. Whatever becomes of the list, only the citizen changes the answer. */
export default function ListedWidget(props: WidgetProps) {
  const { id, readonly, onChange } = props
  const { question, link } = useField()
  const { pointer, spec } = question
  if (spec.choiceSource && link?.filter)
    return <NarrowedList {...props} request={{ pointer, source: spec.choiceSource, filter: link.filter }} />
  return (
    <>
      <NoChoices id={id} />
      {!readonly && chosenValues(question).length > 0 && <ClearButton focusOn={id} onClear={() => onChange('')} />}
    </>
  )
}

function NarrowedList({ request: given, ...props }: WidgetProps & { request: ListRequest }) {
  const { id, label, readonly, required, onChange } = props
  const { store } = useFormTools()
  const { question, error } = useField()
  const { t, language } = useTranslator('choices')
  const [request, values] = [useStable(given), useStable(chosenValues(question))]
  const [search, setSearch] = useState('')
  const [attempt, setAttempt] = useState(0)
  const start = usePage(store, request, '', attempt)
  const isLong = start.page?.hasMore === true
  const isSearching = isLong && search.trim() !== ''
  const found = usePage(store, request, isSearching ? search.trim() : undefined, attempt)
  const known = useKnownChoices(store, request, values)
  useLookUp(store, request, start.page && values, start.page)

  const isMultiple = question.kind === 'choices'
  const { status, page } = isSearching ? found : start
  const all = page?.choices ?? []
  // Under a search box, a hundred checkboxes would only push the next question out of sight.
  const offered = isMultiple && isLong ? all.slice(0, MOST_CHECKBOXES) : all
  const hasMore = page?.hasMore === true || offered.length < all.length
  const isGone = known.includes(null)
  const answered = values.map((value, index) => known[index] ?? { value, labels: { [UNDETERMINED]: value } })
  const notOffered = answered.filter(({ value }) => !offered.some((choice) => choice.value === value))
  // A tick that has left the list stays, so that the citizen can take it off.
  const shown = [...(isGone && !isMultiple ? [] : notOffered), ...offered]

  function choose(typed: unknown) {
    const picked = [typed].flat().map(String)
    for (const choice of offered) if (picked.includes(choice.value)) remember(store, request, choice.value, choice)
    onChange(typed)
  }

  function optionOf({ value, labels }: ListChoice) {
    const isNumber = (question.spec.item ?? question.spec).types?.includes('string') === false
    return { value: isNumber ? Number(value) : value, labels, label: pickText(labels, language).text }
  }

  function statusText(): string {
    if (status !== 'loaded') return t(`choices:${status}`)
    if (hasMore) return t(isSearching ? 'choices:more' : 'choices:long')
    if (isSearching) return t('search.found', { number: offered.length })
    return offered.length === 0 ? t('choice.none') : ''
  }

  const control = { ...props, options: { ...props.options, enumOptions: shown.map(optionOf) }, onChange: choose }
  const wanted = uiOption(question.ui, 'widget')
  const isSelect = !isMultiple && (isLong || wanted === 'select' || (wanted !== 'radio' && shown.length > MOST_RADIOS))
  const hasControl = shown.length > 0 || (isSelect && isLong)

  // Tab must not pass over a question whose choices are still on their way. It stops at the status, and then at them.
  const statusLine = useRef<HTMLParagraphElement>(null)
  const isAwaited = status === 'loading' && !hasControl
  useLayoutEffect(() => {
    if (hasControl && document.activeElement === statusLine.current) document.getElementById(id)?.focus()
  }, [hasControl, id])

  return (
    <div data-list={status}>
      {isLong && !readonly && (
        <SearchBox controlId={id} label={label} value={search} maxLength={200} onChange={setSearch} />
      )}
      {/* Without a control, the link of an error lands here. */}
      <p
        className="dx-hint"
        role="status"
        id={hasControl ? undefined : id}
        tabIndex={isAwaited ? 0 : -1}
        ref={statusLine}
      >
        {statusText()}
      </p>
      {status === 'failed' && (
        <p>
          <button type="button" className="dx-link" data-action="retry" onClick={() => setAttempt(attempt + 1)}>
            {t('retry')}
          </button>
        </p>
      )}
      {isGone && !error && <p className="dx-notice">{t('choices:goneNotice')}</p>}
      {hasControl && isMultiple && <CheckboxesWidget {...control} />}
      {hasControl && !isMultiple && !isSelect && <RadiosWidget {...control} />}
      {hasControl && isSelect && (
        <>
          <label className="dx-unseen" htmlFor={id}>
            {label}
          </label>
          <SelectWidget {...control} matches={isSearching ? choiceOptions(control, question) : undefined} />
        </>
      )}
      {isGone && !isMultiple && !required && !readonly && <ClearButton focusOn={id} onClear={() => onChange('')} />}
    </div>
  )
}
