import { useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import { Link } from 'wouter'
import { useBackend } from '../../app/backend.ts'
import { Loading, Page } from '../../app/layout/page.tsx'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import { canChangeStatus } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { FailurePage } from '../layout/failure-page.tsx'
import { FormName } from '../layout/form-name.tsx'
import { When } from '../layout/when.tsx'
import { readFilter, readPageStart, useAddressQuery } from '../list/filter.ts'
import { submissionPath, withQuery } from '../paths.ts'
import { AccessRecord } from './access-record.tsx'
import { Answers } from './answers.tsx'
import { changedPointers } from './changed-pointers.ts'
import { Changes } from './changes.tsx'
import { DecisionPanel } from './decision-panel.tsx'
import { Files } from './files.tsx'
import { History, Revisions } from './history.tsx'
import { Neighbours } from './neighbours.tsx'
import { revisionQuery, submissionQuery, type OpenedSubmission } from './queries.ts'
import { readRevision } from './read-revision.ts'
import { Sender } from './sender.tsx'
import { useDecision } from './use-decision.ts'

/** What the return that led to a revision had named. A promised file makes a revision with no return before it. */
function askedOf({ history, revisions }: OfficeSubmission, revision: number): string[] {
  const [since = '', until = ''] = revisions.slice(revision - 2, revision).map(({ at }) => at)
  return history.filter(({ status, at }) => status === 'returned' && at >= since && at <= until).at(-1)?.pointers ?? []
}

/** An earlier revision, once it has arrived. */
function useEarlierRevision(opened: OpenedSubmission, revision: number | undefined) {
  const { data, isError, error, refetch } = useQuery(revisionQuery(useBackend(), opened.submission.id, revision))
  return { read: useMemo(() => data && readRevision(opened, data), [opened, data]), isError, error, refetch }
}

function Submission({ opened, user }: { opened: OpenedSubmission; user: string }) {
  const { t } = useTranslator()
  const { submission, form } = opened
  const query = useAddressQuery()
  const [filter, start] = [readFilter(query), readPageStart(query)]
  const wanted = submission.revisions.find(({ revision }) => String(revision) === query.get('revision'))
  const number = wanted?.revision ?? submission.revision
  const isLatest = number === submission.revision
  const latest = useMemo(() => readRevision(opened, opened.submission), [opened])
  const earlier = useEarlierRevision(opened, isLatest ? undefined : number)
  const previous = useEarlierRevision(opened, number - 1)
  const shown = isLatest ? latest : earlier.read
  const before = previous.read
  const changed = useMemo(() => (before && shown ? changedPointers(before, shown) : []), [before, shown])
  const decision = useDecision(submission, user)
  if (!shown) return earlier.isError ? <FailurePage error={earlier.error} onRetry={earlier.refetch} /> : <Loading />

  const addressOf = (revision: number) =>
    withQuery(submissionPath(submission.id), {
      ...filter,
      ...start,
      revision: revision === submission.revision ? undefined : revision,
    })
  const isReturning = isLatest && decision.draft.status === 'returned' && canChangeStatus(submission.status, 'returned')
  const ticks = { pointers: decision.draft.pointers, onChange: (pointers: string[]) => decision.edit({ pointers }) }
  const heading = (
    <div className="office-heading">
      <h1 tabIndex={-1}>
        <span className="office-reference" data-reference="">
          <Verbatim text={submission.reference} isLeftToRight />
        </span>{' '}
        <span className="office-subtitle">
          <FormName form={{ id: submission.form, labels: shown.evaluation.root.labels }} />
        </span>
      </h1>
      <Neighbours opened={opened} filter={filter} start={start} />
    </div>
  )
  return (
    <Page key={number} name="office-submission" title={submission.reference} heading={heading}>
      <dl className="office-facts">
        <dt>{t('office:sentAt')}</dt>
        <dd>
          <When instant={submission.submittedAt} zone={form.zone} />
        </dd>
        <Sender opened={opened} latest={latest} />
      </dl>
      <div className="office-columns">
        <div>
          {before && <Changes {...{ form, before, changed }} after={shown} asked={askedOf(submission, number)} />}
          {previous.isError && (
            <p className="dx-notice" data-notice="no-changes">
              {t('office:changes.failed')}{' '}
              <button type="button" className="dx-link" data-action="retry" onClick={() => void previous.refetch()}>
                {t('retry')}
              </button>
            </p>
          )}
          <Files revision={shown} />
          <Answers
            form={form}
            revision={shown}
            changed={changed}
            awaited={isLatest ? (submission.history.at(-1)?.pointers ?? []) : []}
            ticks={isReturning ? ticks : undefined}
          />
          <AccessRecord
            accesses={submission.accesses}
            sender={submission.user}
            zone={form.zone}
            fileName={(id) => latest.fileName(id) ?? shown.fileName(id) ?? before?.fileName(id)}
          />
        </div>
        <div className="office-side">
          {isLatest ? (
            <DecisionPanel submission={submission} latest={latest} decision={decision} />
          ) : (
            <p className="dx-banner" data-notice="earlier-revision">
              {t('office:revision.earlier', { number })}{' '}
              <Link href={addressOf(submission.revision)}>{t('office:revision.latest')}</Link>
            </p>
          )}
          <History opened={opened} shown={latest} />
          <Revisions opened={opened} shown={number} addressOf={addressOf} />
        </div>
      </div>
    </Page>
  )
}

export function SubmissionPage({ id, user, onOpened }: { id: string; user: string; onOpened(id: string): void }) {
  const opened = useQuery(submissionQuery(useBackend(), useQueryClient(), id))
  useEffect(() => onOpened(id), [id, onOpened])
  if (opened.data) return <Submission opened={opened.data} user={user} />
  return opened.isError ? <FailurePage error={opened.error} onRetry={opened.refetch} /> : <Loading />
}
