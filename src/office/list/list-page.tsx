import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useEffect, useRef } from 'react'
import { Link, useLocation } from 'wouter'
import { useBackend } from '../../app/backend.ts'
import { Loading, Page } from '../../app/layout/page.tsx'
import { OFFICE_PATH } from '../../contract/pages.ts'
import { pickText } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { FailurePage } from '../layout/failure-page.tsx'
import { FormName, labelsOf } from '../layout/form-name.tsx'
import { countsPath, listPath, submissionPath, withQuery } from '../paths.ts'
import { formsQuery, type OfficeForm } from '../queries.ts'
import { Downloads } from './downloads.tsx'
import { FilterForm } from './filter-form.tsx'
import { readFilter, readPageStart, useAddressQuery, type Filter, type PageStart } from './filter.ts'
import { findSubmissions } from './find-submissions.ts'
import { SubmissionTable } from './submission-table.tsx'

/** `lastOpened` gets the focus, so that coming back from a submission keeps the clerk's place. */
export function ListPage({ form, lastOpened }: { form: OfficeForm; lastOpened: string | undefined }) {
  const { t, language } = useTranslator()
  const backend = useBackend()
  const [, navigate] = useLocation()
  const query = useAddressQuery()
  const [filter, start] = [readFilter(query), readPageStart(query)]
  const forms = useQuery(formsQuery(backend))
  const list = useQuery({
    queryKey: ['list', form.id, filter, start],
    queryFn: () => findSubmissions(backend.client, form, filter, start),
    placeholderData: keepPreviousData,
  })
  const results = useRef<HTMLDivElement>(null)
  const hasArrived = list.data !== undefined
  useEffect(() => {
    const rows = results.current?.querySelectorAll<HTMLElement>('[data-row]') ?? []
    Array.from(rows)
      .find(({ dataset }) => dataset.row === lastOpened)
      ?.focus()
  }, [hasArrived, lastOpened])

  if (list.isError) return <FailurePage error={list.error} onRetry={list.refetch} />
  if (!list.data) return <Loading />
  const { rows, hasPrevious, hasNext } = list.data
  const addressOf = (wanted: Filter & PageStart) => withQuery(listPath(form.id), wanted)
  const isFiltered = [filter.q, filter.status, filter.from, filter.to].some(Boolean)
  const focusResults = () => results.current?.focus()

  function apply(wanted: Filter) {
    if (addressOf(wanted) !== addressOf({ ...filter, ...start })) navigate(addressOf(wanted))
    else void Promise.all([list.refetch(), forms.refetch()])
    // A search is for what it finds, and shortcuts do not work in its box.
    if (document.activeElement?.matches('[type="search"]')) focusResults()
  }

  const pageLink = (rel: 'prev' | 'next', wanted: PageStart) => (
    <Link href={addressOf({ ...filter, ...wanted })} rel={rel} onClick={focusResults}>
      {t(`office:page.${rel}`)}
    </Link>
  )
  const heading = (
    <div className="office-heading">
      <h1 tabIndex={-1}>
        <FormName form={form} />
      </h1>
      <Link href={countsPath(form.id)}>{t('office:counts')}</Link>
      <Link href={OFFICE_PATH}>{t('forms.all')}</Link>
    </div>
  )
  return (
    <Page name="office-list" title={pickText(labelsOf(form), language).text} heading={heading}>
      <FilterForm filter={filter} counts={form.counts} onApply={apply} />
      <div ref={results} className="office-results" tabIndex={-1} aria-busy={list.isPlaceholderData}>
        <p className="dx-actions dx-hint">
          <span role="status">
            {list.isPlaceholderData
              ? t('loading')
              : rows.length > 0
                ? t('office:list.shown', { number: rows.length })
                : t(isFiltered || hasPrevious ? 'office:list.noMatch' : 'office:list.none')}
          </span>
          {isFiltered && (
            <Link href={addressOf({})} onClick={focusResults}>
              {t('office:filter.clear')}
            </Link>
          )}
        </p>
        {rows.length > 0 && (
          <SubmissionTable
            rows={rows}
            zone={form.timeZone}
            addressOf={(id) => withQuery(submissionPath(id), { ...filter, ...start })}
          />
        )}
        {(hasPrevious || hasNext) && (
          <nav className="dx-actions" aria-label={t('office:page.label')}>
            {/* Others may have emptied a page, and the way on is then from the start. */}
            {hasPrevious && pageLink('prev', { before: rows[0]?.cursor })}
            {hasNext && pageLink('next', { after: rows.at(-1)?.cursor })}
          </nav>
        )}
      </div>
      <Downloads form={form} isFiltered={isFiltered} />
    </Page>
  )
}
