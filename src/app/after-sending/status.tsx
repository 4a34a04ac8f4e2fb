import type { Submission } from '../../contract/api/submissions.ts'
import { STATUSES, type Status } from '../../core/runtime.ts'
import type { TextKey } from '../../locales/keys.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { digitOrderClass } from '../../renderer/language/verbatim.tsx'
import './status.css'

/** Undefined behind an API that has no statuses, or has some of its own. */
export const knownStatus = ({ status }: { status?: unknown }) => STATUSES.find((known) => known === status)

/** Where a submission stands, as a sentence. */
export function statusTitle(submission: Submission): TextKey {
  const status = knownStatus(submission) ?? 'received'
  if (status !== 'received') return `status:title.${status}`
  return submission.history?.some((entry) => entry.status === 'returned') ? 'status:title.corrected' : 'receipt.title'
}

export function StatusTag({ status }: { status: Status }) {
  const { t } = useTranslator('status')
  return (
    <strong className="app-tag app-status" data-status={status}>
      <span className="dx-unseen">{t('status:label')}: </span>
      {t(`status:${status}`)}
    </strong>
  )
}

/** A clerk's words, as plain text. They may be in any language, so each paragraph finds its own direction. */
export function OfficeMessage({ text }: { text: string }) {
  return (
    <p className={`app-message ${digitOrderClass(text) ?? ''}`} dir="auto" data-message="">
      {text}
    </p>
  )
}
