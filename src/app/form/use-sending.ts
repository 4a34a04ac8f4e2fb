import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { useLocation } from 'wouter'
import type { AppConfig, FormReply, Receipt } from '../../core/api.ts'
import type { FormSession } from '../../renderer/session/form-session.ts'
import type { Refusal } from '../../renderer/session/services.ts'
import { ApiError } from '../api/client.ts'
import { formPath } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import type { DraftKeeper } from '../drafts/draft-keeper.ts'
import { useSentNews } from '../drafts/use-sent-news.ts'
import type { PreparedForm } from './prepare-form.ts'

export type LoadedForm = PreparedForm & { reply: FormReply; config: AppConfig }

/** Why a form did not go, where that is not an error in an answer. */
export type Setback = 'changed' | 'alreadySent' | 'unchecked' | 'notInvited' | 'tooLarge'

export function useSending(
  id: string,
  session: FormSession,
  keeper: DraftKeeper,
  reload: () => Promise<LoadedForm | undefined>,
) {
  const { client } = useBackend()
  const [, navigate] = useLocation()
  const [setback, setSetback] = useState<Setback>()
  // Saved answers went with the form that the other tab sent. Any others are the citizen's to keep or drop.
  const tellOtherTabs = useSentNews(({ form, receipt }) => {
    if (form === id && keeper.status === 'saved') navigate(receipt, { replace: true })
  })
  const { mutateAsync: post } = useMutation({
    mutationFn: (answers: unknown) =>
      keeper.whileSending(async (key) => {
        const call = { method: 'POST', headers: { 'Idempotency-Key': key }, body: { version: keeper.version, answers } }
        const { body } = await client.api<Receipt | undefined>(`${formPath(id)}/submissions`, call)
        if (!body?.id) throw new ApiError(502)
        return body
      }),
  })

  /** The answers were judged by the form as it is now, so that is the form to correct them in. */
  async function takeNewVersion(judgedBy: string | undefined): Promise<void> {
    const loaded = judgedBy === keeper.version ? undefined : await reload()
    if (!loaded || loaded.reply.version === keeper.version) return
    keeper.version = loaded.reply.version
    session.setForm(loaded.form, loaded.pieces)
    setSetback('changed')
  }

  async function send(answers: unknown): Promise<Refusal | undefined> {
    setSetback(undefined)
    try {
      const receipt = await post(answers)
      const address = `/submissions/${encodeURIComponent(receipt.id)}`
      tellOtherTabs({ form: id, receipt: address })
      navigate(address, { replace: true, state: { reference: receipt.reference } })
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      const { status, problem } = error
      if (status === 422 && problem.errors?.length) {
        await takeNewVersion(problem.version)
        return { errors: problem.errors }
      }
      const known: Record<string, Setback> = {
        idempotency_key_reused: 'alreadySent',
        check_unavailable: 'unchecked',
        not_invited: 'notInvited',
      }
      const reason = status === 413 ? 'tooLarge' : known[problem.code ?? '']
      if (!reason) throw error
      setSetback(reason)
    }
    return undefined
  }

  return { send, setback }
}
