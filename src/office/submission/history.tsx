import { Link } from 'wouter'
import { OfficeMessage } from '../../app/after-sending/status.tsx'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { When } from '../layout/when.tsx'
import type { OpenedSubmission } from './queries.ts'
import { questionName, type ReadRevision } from './read-revision.ts'

/** Newest first. */
export function History({ opened: { submission, form }, shown }: { opened: OpenedSubmission; shown: ReadRevision }) {
  const translator = useTranslator()
  const { t } = translator
  const entries = submission.history.map(({ status, at, message, pointers = [] }, index) => (
    <li key={index} data-history={status}>
      <strong>{t(status === 'received' && index > 0 ? 'status:history.corrected' : `status:${status}`)}</strong>
      <div className="dx-hint">
        <When instant={at} zone={form.zone} />
      </div>
      {message && <OfficeMessage text={message} />}
      {pointers.map((pointer) => questionName(pointer, translator, shown)).join(t('separator'))}
    </li>
  ))
  return (
    <section>
      <h2>{t('office:history')}</h2>
      <ol className="office-history">{entries.reverse()}</ol>
    </section>
  )
}

interface RevisionsProps {
  opened: OpenedSubmission
  shown: number
  addressOf(revision: number): string
}

export function Revisions({ opened: { submission, form }, shown, addressOf }: RevisionsProps) {
  const { t } = useTranslator()
  const entries = submission.revisions.map(({ revision, at }) => (
    <li key={revision}>
      <Link href={addressOf(revision)} data-revision={revision} aria-current={revision === shown || undefined}>
        {t('office:revision', { number: revision })}
      </Link>
      <div className="dx-hint">
        <When instant={at} zone={form.zone} />
      </div>
    </li>
  ))
  if (entries.length < 2) return null
  return (
    <section>
      <h2>{t('office:revisions')}</h2>
      <ol className="office-history">{entries.reverse()}</ol>
    </section>
  )
}
