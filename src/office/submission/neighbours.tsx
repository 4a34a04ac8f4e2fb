import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { useBackend } from '../../app/backend.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { useShortcuts } from '../layout/shortcuts.ts'
import type { Filter, PageStart } from '../list/filter.ts'
import { findSubmissions } from '../list/find-submissions.ts'
import { listPath, submissionPath, withQuery } from '../paths.ts'
import { formsQuery } from '../queries.ts'
import type { OpenedSubmission } from './queries.ts'

interface Props {
  opened: OpenedSubmission
  filter: Filter
  start: PageStart
}

/** Found from the submission's own place in the order, so they hold across pages and after it has left the filter. */
export function Neighbours({ opened: { submission, form }, filter, start }: Props) {
  const { t } = useTranslator()
  const backend = useBackend()
  const shortcut = useShortcuts()
  const forms = useQuery({ ...formsQuery(backend), enabled: false }).data
  const source = forms?.find(({ id }) => id === submission.form) ?? { id: submission.form, timeZone: form.zone }
  const neighbourQuery = (side: PageStart) => ({
    queryKey: ['neighbour', source.id, filter, side],
    queryFn: async () => (await findSubmissions(backend.client, source, filter, side, 1)).rows[0]?.id ?? null,
  })
  const neighbours = {
    next: useQuery(neighbourQuery({ after: submission.cursor })),
    previous: useQuery(neighbourQuery({ before: submission.cursor })),
  }

  function link(name: 'next' | 'previous') {
    const { data: id, isError, refetch } = neighbours[name]
    const text = t(`office:${name}`)
    if (id)
      return (
        <Link href={withQuery(submissionPath(id), { ...filter, ...start })} data-go={name} {...shortcut(name)}>
          {text}
        </Link>
      )
    if (!isError) return <span className="dx-hint">{id === null ? t(`office:${name}.none`) : text}</span>
    return (
      <button type="button" className="dx-link" onClick={() => void refetch()} {...shortcut(name)}>
        {text} ({t('retry')})
      </button>
    )
  }

  return (
    <nav className="office-neighbours" aria-label={t('office:list')}>
      <Link href={withQuery(listPath(source.id), { ...filter, ...start })} data-go="list" {...shortcut('list')}>
        {t('office:toList')}
      </Link>
      {link('previous')}
      {link('next')}
    </nav>
  )
}
