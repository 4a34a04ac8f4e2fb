// All of this folder is downloaded only by someone who corrects or withdraws a submission, or sends a promised file.
import type { Submission } from '../../../contract/api/submissions.ts'
import { receiptPath } from '../../../contract/pages.ts'
import { canChangeStatus, takesPromisedFiles } from '../../../core/runtime.ts'
import type { Locale } from '../../../renderer/language/locale.ts'
import type { Client } from '../../api/client.ts'
import { loadDraftAt, type User } from '../../api/loaders.ts'
import { useRouterSearch } from '../../environment/use-address.ts'
import { FormImages } from '../../form/form-images.tsx'
import { ErrorPage } from '../../layout/error-page.tsx'
import { readSubmission } from '../read-submission.ts'
import { knownStatus } from '../status.tsx'
import { CorrectionPage } from './correction-page.tsx'
import { PromisedFilePage } from './promised-file-page.tsx'
import { UnavailablePage } from './unavailable.tsx'
import { UnsentAnswers } from './unsent-answers.tsx'
import { WithdrawalPage } from './withdrawal-page.tsx'

export async function loadAction(client: Client, locale: Locale, submission: Submission, action: string | undefined) {
  const hasDraft = action === 'correct' && submission.status === 'returned'
  const [sent, draft, { maxUploadBytes }] = await Promise.all([
    readSubmission(client, submission, locale),
    hasDraft ? loadDraftAt(client, receiptPath(submission.id)) : undefined,
    client.config(),
  ])
  return { action, sent, draft, maxUploadBytes }
}

type Props = Awaited<ReturnType<typeof loadAction>> & { user: User }

/** The page for an action, or the one that says why the submission's status does not allow it. */
export function ActionPage({ action, sent, draft, maxUploadBytes, user }: Props) {
  const pointer = new URLSearchParams(useRouterSearch()).get('question') ?? ''
  const { submission } = sent
  const status = knownStatus(submission)
  if (!status) return <ErrorPage kind="notFound" />
  if (action === 'withdraw') {
    if (canChangeStatus(status, 'withdrawn')) return <WithdrawalPage sent={sent} />
    return <UnavailablePage title="status:withdraw.unavailable" submission={submission} />
  }
  const isOwed = takesPromisedFiles(status) && submission.owed?.includes(pointer)
  if (action === 'file' && !isOwed) return <UnavailablePage title="status:file.unavailable" submission={submission} />
  return (
    <FormImages id={submission.form}>
      {action === 'file' ? (
        <PromisedFilePage key={pointer} sent={sent} pointer={pointer} maxUploadBytes={maxUploadBytes} />
      ) : draft ? (
        <CorrectionPage sent={sent} draft={draft} user={user} maxUploadBytes={maxUploadBytes} />
      ) : (
        <UnavailablePage title="status:correct.unavailable" submission={submission}>
          <UnsentAnswers sent={sent} user={user.id} through={submission.revision ?? 1} />
        </UnavailablePage>
      )}
    </FormImages>
  )
}
