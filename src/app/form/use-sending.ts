import { useState } from 'react'
import { useLocation } from 'wouter'
import type { Receipt } from '../../contract/api/submissions.ts'
import type { FormStore } from '../../renderer/state/form-store.ts'
import type { Refusal } from '../../renderer/state/services.ts'
import { ApiError } from '../api/client.ts'
import { formPath, receiptPath } from '../../contract/pages.ts'
import { useBackend } from '../backend.ts'
import type { DraftKeeper } from '../drafts/draft-keeper.ts'
import { useSentChannel } from '../drafts/use-sent-channel.ts'
import type { FormVersion } from './use-form-version.tsx'

/** Why a form did not go, where that is not an error in an answer. With `draft`, the keeper's status says more. */
type SendError =
  | 'waitingForLink'
  | 'changed'
  | 'draft'
  | 'alreadySent'
  | 'unchecked'
  | 'notInvited'
  | 'withdrawn'
  | 'closed'
  | 'tooLarge'
  | 'overQuota'

const SEND_ERRORS_BY_CODE: Record<string, SendError> = {
  idempotency_key_reused: 'alreadySent',
  check_unavailable: 'unchecked',
  scanner_unavailable: 'unchecked',
  not_invited: 'notInvited',
  form_withdrawn: 'withdrawn',
  closed: 'closed',
  quota_exceeded: 'overQuota',
}

export function useSending(id: string, store: FormStore, keeper: DraftKeeper, version: FormVersion) {
  const { client, link } = useBackend()
  const [, navigate] = useLocation()
  const [sendError, setSendError] = useState<SendError>()
  // Saved answers went with the form that the other tab sent. Any others are the citizen's to keep or drop.
  const tellOtherTabs = useSentChannel(({ form, receipt }) => {
    if (form !== id || keeper.status !== 'saved') return
    keeper.finish(receipt)
    navigate(receipt, { replace: true })
  })
  const post = (answers: unknown) =>
    keeper.whileSending(async (headers) => {
      const { body } = await client.api<Receipt | undefined>(`${formPath(id)}/submissions`, {
        method: 'POST',
        headers: { ...headers, Prefer: 'handling=strict' },
        body: { version: version.current(), answers },
      })
      if (!body?.id) throw new ApiError(502)
      return body
    })

  /** Moves on to a new version of the form, if there is one, and deals with the sending from there. */
  async function sendUnderNewVersion(): Promise<{ refusal: Refusal | undefined } | undefined> {
    const change = await version.update()
    if (change === 'same') return undefined
    if (change === 'harmless') return { refusal: await submit(store.evaluation.answers) }
    setSendError('changed')
    // The page finds by itself what the new version needs, and may have filled it in with a default.
    return { refusal: { errors: [] } }
  }

  async function send(answers: unknown): Promise<Refusal | undefined> {
    if (link && !link.isBack) {
      setSendError('waitingForLink')
      if (!(await link.wait())) return void setSendError(undefined)
    }
    setSendError(undefined)
    const outcome = keeper.mustCheckBeforeSending && (await sendUnderNewVersion())
    return outcome ? outcome.refusal : submit(answers)
  }

  async function submit(answers: unknown): Promise<Refusal | undefined> {
    try {
      const receipt = await post(answers)
      const address = receiptPath(receipt.id)
      tellOtherTabs({ form: id, receipt: address })
      navigate(address, { replace: true, state: { reference: receipt.reference } })
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      const { status, problem } = error
      if (status === 422 && problem.errors?.length) {
        const outcome = problem.version !== version.current() && (await sendUnderNewVersion())
        if (outcome) return outcome.refusal
        // The new version could not be loaded, and errors about it would make no sense in this one.
        if (problem.code === 'form_changed') throw error
        return { errors: problem.errors }
      }
      const reason = keeper.needsDecision
        ? 'draft'
        : status === 413
          ? 'tooLarge'
          : SEND_ERRORS_BY_CODE[problem.code ?? '']
      if (!reason) throw error
      setSendError(reason)
    }
    return undefined
  }

  return { send, sendError, clearSendError: () => setSendError(undefined) }
}
