import { useEffect, useState, useSyncExternalStore } from 'react'
import { useLocation } from 'wouter'
import type { Submission, SubmissionList } from '../../../contract/api/submissions.ts'
import type { Status } from '../../../core/runtime.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import type { FormStore } from '../../../renderer/state/form-store.ts'
import { useStoreValue } from '../../../renderer/state/use-store.ts'
import { useBackend } from '../../backend.ts'
import type { DraftKeeper } from '../../drafts/draft-keeper.ts'
import { knownStatus } from '../status.tsx'
import { ReceiptLink } from './unavailable.tsx'

const hasFailedUpload = ({ marks }: FormStore) =>
  marks.entries().some(([, { transfers }]) => transfers?.some(({ failure }) => failure === 'failed'))

/**
 * The submission's new status, once it has left the return that is being corrected. It asks on each page, on coming
 * back to the tab, and when a save, an upload or the sending fails.
 */
export function useMovedOn(submission: Submission, keeper: DraftKeeper, store: FormStore, hasSendFailed: boolean) {
  const { id, revision } = submission
  const { client, environment } = useBackend()
  const [path] = useLocation()
  const [movedTo, setMovedTo] = useState<Status>()
  const isUnsaved = () => keeper.status === 'not-saved' || keeper.needsDecision
  const hasSaveFailed = useSyncExternalStore(keeper.subscribe, isUnsaved, isUnsaved)
  const hasUploadFailed = useStoreValue(store, () => hasFailedUpload(store), Object.is)

  useEffect(() => {
    if (movedTo === 'rejected' || movedTo === 'withdrawn') return
    async function ask() {
      if (environment.isHidden()) return
      // The list is much smaller than the submission, which comes with its form.
      const reply = await client.api<SubmissionList>('/submissions').catch(() => undefined)
      const now = reply?.body.submissions.find((listed) => listed.id === id)
      if (now && (now.status !== 'returned' || now.revision !== revision)) setMovedTo(knownStatus(now))
    }
    void ask()
    return environment.on('visibilitychange', () => void ask())
  }, [client, environment, id, revision, movedTo, path, hasSaveFailed, hasUploadFailed, hasSendFailed])

  useEffect(() => {
    if (movedTo) keeper.keepInTab()
  }, [keeper, movedTo])
  return movedTo
}

export function MovedOnNotice({ id, status }: { id: string; status: Status }) {
  const { t } = useTranslator('status')
  const title = status === 'returned' ? 'returnedAgain' : status === 'received' ? 'corrected' : status
  return (
    <p className={status === 'received' ? 'dx-banner' : 'dx-banner dx-banner-error'} role="alert" data-notice="movedOn">
      <strong>{t(`status:title.${title}`)}.</strong> {t('status:correct.movedOn')} <ReceiptLink id={id} />
    </p>
  )
}
