import { notifyManager, useQueryClient } from '@tanstack/react-query'
import { useRef, useState } from 'react'
import { statusOf } from '../../app/api/client.ts'
import { useBackend } from '../../app/backend.ts'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import type { StatusReply } from '../../contract/api/status.ts'
import { receiptPath } from '../../contract/pages.ts'
import { member, sameJson, stringsOf, submissionTag, textOf, type StatusChange } from '../../core/runtime.ts'
import { submissionQuery } from './queries.ts'

export const DECISIONS = ['approved', 'returned', 'rejected'] as const

/** A decision as far as the clerk has written it. */
export interface DecisionDraft {
  status: (typeof DECISIONS)[number] | undefined
  message: string
  pointers: string[]
}

/** `overtaken`: someone else changed the submission first. `refused`: it is gone, or the clerk's access is. */
export type Outcome = 'done' | 'overtaken' | 'refused' | 'failed'

export type Decision = ReturnType<typeof useDecision>

const readDraft = (stored: unknown): DecisionDraft => ({
  status: DECISIONS.find((status) => status === member(stored, 'status')),
  message: textOf(member(stored, 'message') ?? ''),
  pointers: stringsOf(member(stored, 'pointers')),
})

/** The reply holds all that changed. Reading the submission again would be recorded as another opening. */
function changedBy(user: string, submission: OfficeSubmission, { status, history }: StatusReply): OfficeSubmission {
  const access = { user, action: 'changed_status', detail: status, at: history.at(-1)?.at ?? '' } as const
  return { ...submission, status, history, accesses: [access, ...submission.accesses] }
}

export const lastChange = ({ accesses }: OfficeSubmission) =>
  accesses.find(({ action }) => action === 'changed_status' || action === 'revised')

/** Whether an earlier attempt did arrive, and only its reply was lost. */
function isOwnChange(submission: OfficeSubmission, user: string, change: StatusChange): boolean {
  const content = (entry?: StatusChange) => [entry?.status, entry?.message ?? '', entry?.pointers ?? []]
  return lastChange(submission)?.user === user && sameJson(content(submission.history.at(-1)), content(change))
}

/** Keeps what the clerk writes in the tab, through a reload or a new sign-in, until it has been sent. */
export function useDecision(submission: OfficeSubmission, user: string) {
  const backend = useBackend()
  const queries = useQueryClient()
  const { sessionStorage } = backend.environment
  const storageKey = `decision:${submission.id}:${user}`
  const [draft, setDraft] = useState(() => readDraft(sessionStorage.read(storageKey)))
  const [outcome, setOutcome] = useState<Outcome | 'sending'>()
  const isSending = useRef(false)

  function keep(next: DecisionDraft) {
    setDraft(next)
    sessionStorage.write(storageKey, next.message || next.pointers.length > 0 ? next : undefined)
  }

  async function post(change: StatusChange): Promise<Outcome> {
    const query = submissionQuery(backend, queries, submission.id)
    try {
      const request = { method: 'POST', body: change, headers: { 'If-Match': `"${submissionTag(submission)}"` } }
      const { body } = await backend.client.api<StatusReply>(`${receiptPath(submission.id)}/status`, request)
      queries.setQueryData(
        query.queryKey,
        (old) => old && { ...old, submission: changedBy(user, old.submission, body) },
      )
      return 'done'
    } catch (error) {
      const status = statusOf(error)
      if (status === 403 || status === 404) return 'refused'
      if (status !== 409 && status !== 412) return 'failed'
      const now = await queries.fetchQuery({ ...query, staleTime: 0 }).catch(() => undefined)
      if (!now) return 'failed'
      return isOwnChange(now.submission, user, change) ? 'done' : 'overtaken'
    }
  }

  async function send(change: StatusChange): Promise<void> {
    if (isSending.current) return
    isSending.current = true
    setOutcome('sending')
    const result = await post(change)
    // In turn with the query's own update, so that the outcome is never worded from the old submission.
    notifyManager.schedule(() => {
      if (result === 'done' && change.status !== 'in_review') keep(readDraft(undefined))
      setOutcome(result)
      isSending.current = false
    })
  }

  return {
    draft,
    outcome,
    edit: (part: Partial<DecisionDraft>) => keep({ ...draft, ...part }),
    send: (change: StatusChange) => void send(change),
    clearOutcome: () => setOutcome((last) => (last === 'sending' ? last : undefined)),
  }
}
