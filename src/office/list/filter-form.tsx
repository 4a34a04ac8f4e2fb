import { useEffect, useRef, type FormEvent } from 'react'
import { STATUSES } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { useShortcuts } from '../layout/shortcuts.ts'
import type { OfficeForm } from '../queries.ts'
import { FIRST_DAY, LAST_DAY, MAX_SEARCH_LENGTH, readFilter, type Filter } from './filter.ts'

interface Props {
  filter: Filter
  counts: OfficeForm['counts']
  onApply(filter: Filter): void
}

const boxesOf = (form: HTMLFormElement | null) => [
  ...(form?.querySelectorAll<HTMLInputElement | HTMLSelectElement>('input, select') ?? []),
]

export function FilterForm({ filter, counts, onApply }: Props) {
  const { t } = useTranslator()
  const shortcut = useShortcuts()
  const form = useRef<HTMLFormElement>(null)
  const { q, status, from, to, order } = filter

  // Back and Forward change the filter too. The boxes are not drawn anew, which would lose the focus.
  useEffect(() => {
    const applied: Record<string, string | undefined> = { q, status, from, to, order }
    for (const box of boxesOf(form.current)) box.value = applied[box.name] ?? ''
  }, [q, status, from, to, order])

  function apply(event: FormEvent) {
    event.preventDefault()
    onApply(readFilter(new URLSearchParams(boxesOf(form.current).map(({ name, value }) => [name, value]))))
  }

  const dayBox = (name: 'from' | 'to') => (
    <label>
      {t(`office:filter.${name}`)}
      <input className="dx-input" type="date" name={name} min={FIRST_DAY} max={LAST_DAY} />
    </label>
  )
  return (
    <form ref={form} className="office-filter" role="search" onSubmit={apply}>
      <label className="office-search">
        {t('office:filter.text')}
        <input
          className="dx-input"
          type="search"
          name="q"
          dir="auto"
          autoComplete="off"
          maxLength={MAX_SEARCH_LENGTH}
          {...shortcut('search')}
        />
      </label>
      <label>
        {t('office:status')}
        <select className="dx-input" name="status" onChange={apply}>
          <option value="">{t('office:filter.anyStatus')}</option>
          {STATUSES.map((each) => (
            <option key={each} value={each}>
              {`${t(`status:${each}`)} (${counts[each]})`}
            </option>
          ))}
        </select>
      </label>
      {dayBox('from')}
      {dayBox('to')}
      <label>
        {t('office:filter.order')}
        <select className="dx-input" name="order" onChange={apply}>
          <option value="">{t('office:filter.newest')}</option>
          <option value="oldest">{t('office:filter.oldest')}</option>
        </select>
      </label>
      <button type="submit" className="dx-button" data-action="search">
        {t('office:search')}
      </button>
    </form>
  )
}
