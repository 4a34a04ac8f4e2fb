import type { TextKey } from '../../../locales/keys.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { ApiError } from '../../api/client.ts'
import { ReceiptLink } from './unavailable.tsx'

const TEXTS = {
  movedOn: 'status:movedOn',
  alreadySent: 'status:correct.alreadySent',
  notOwed: 'status:file.notOwed',
  unchecked: 'sendError.unchecked',
  overQuota: 'sendError.overQuota',
  tooLarge: 'sendError.tooLarge',
  failed: 'send.failed',
} satisfies Record<string, TextKey>

/** Why a correction or a file did not go, where that is not an error in an answer. */
export type NotSentReason = keyof typeof TEXTS

const REASONS_BY_CODE: Record<string, NotSentReason> = {
  wrong_status: 'movedOn',
  stale_submission: 'movedOn',
  idempotency_key_reused: 'alreadySent',
  not_owed: 'notOwed',
  check_unavailable: 'unchecked',
  scanner_unavailable: 'unchecked',
  quota_exceeded: 'overQuota',
}

/** Trying again cannot help with these. */
const FINAL_REASONS: NotSentReason[] = ['movedOn', 'alreadySent', 'notOwed']

export function notSentReason(error: unknown): NotSentReason {
  if (!(error instanceof ApiError)) return 'failed'
  return REASONS_BY_CODE[error.problem.code ?? ''] ?? (error.status === 413 ? 'tooLarge' : 'failed')
}

/** What the API found wrong with the answers, if that is why it refused them. */
export const refusedAnswers = (error: unknown) =>
  error instanceof ApiError && error.status === 422 && error.problem.errors?.length ? error.problem.errors : undefined

export function NotSentNotice({ id, reason }: { id: string; reason: NotSentReason }) {
  const { t } = useTranslator('status')
  return (
    <p className="dx-banner dx-banner-error" role="alert" data-notice={reason}>
      {t(TEXTS[reason])} {FINAL_REASONS.includes(reason) && <ReceiptLink id={id} />}
    </p>
  )
}
