import { useCallback, useEffect, useLayoutEffect, useState } from 'react'
import { useLocation } from 'wouter'
import type { RevisionReceipt } from '../../../contract/api/revisions.ts'
import type { Submission } from '../../../contract/api/submissions.ts'
import { receiptPath } from '../../../contract/pages.ts'
import { rowPageOf, sameJson, stepOf, stepsOf, submissionTag } from '../../../core/runtime.ts'
import { FormFlow } from '../../../renderer/flow/form-flow.tsx'
import type { Page } from '../../../renderer/flow/use-journey.ts'
import { useTranslator } from '../../../renderer/language/language-provider.tsx'
import { ReviewPage } from '../../../renderer/review/review-page.tsx'
import type { FormStore } from '../../../renderer/state/form-store.ts'
import type { Refusal } from '../../../renderer/state/services.ts'
import { ApiError, type Client } from '../../api/client.ts'
import { servicesAt } from '../../api/form-services.ts'
import type { RemoteDraft, User } from '../../api/loaders.ts'
import { SessionEndedNotice } from '../../auth/session-ended-notice.tsx'
import { useBackend } from '../../backend.ts'
import { DraftKeeper } from '../../drafts/draft-keeper.ts'
import { DraftDecision, DraftStatus } from '../../drafts/draft-notices.tsx'
import { useDraft } from '../../drafts/use-draft.ts'
import { useRouterSearch } from '../../environment/use-address.ts'
import { focusHeading, useTitleSetter } from '../../layout/page.tsx'
import { correctionPath } from '../paths.ts'
import type { SentForm } from '../read-submission.ts'
import { CorrectionBanner } from './correction-banner.tsx'
import { correctionKey, draftVersion, usableDraft } from './correction-draft.ts'
import { openCorrection, returnedQuestions } from './correction-store.ts'
import { MovedOnNotice, useMovedOn } from './moved-on.tsx'
import { NotSentNotice, notSentReason, refusedAnswers, type NotSentReason } from './not-sent.tsx'
import { UnsentAnswers } from './unsent-answers.tsx'

interface Props {
  sent: SentForm
  draft: RemoteDraft
  user: User
  maxUploadBytes: number | undefined
}

function pageIn(path: string): Page | undefined {
  const [, review, step] = /\/correct\/(?:(review)|steps\/(\d+))/.exec(path) ?? []
  return review ? 'review' : step ? Number(step) : undefined
}

/** The page of the first question that the office has named. */
function firstPage(store: FormStore): { page: Page; row?: string } {
  const [first] = returnedQuestions(store)
  if (!first?.pointer) return { page: 1 }
  const { form, evaluation } = store
  const page = stepOf(stepsOf(form, evaluation.root), first.pointer)?.number ?? 1
  return { page, row: rowPageOf(evaluation, first.pointer) }
}

function postCorrection(client: Client, keeper: DraftKeeper, submission: Submission, answers: unknown) {
  const { id, version, revision = 1 } = submission
  return keeper.whileSending(async (headers) => {
    const { body } = await client.api<RevisionReceipt | undefined>(`${receiptPath(id)}/revisions`, {
      method: 'POST',
      // Without the tag, a page left open could answer a later return that the citizen has not read.
      headers: { ...headers, 'If-Match': `"${submissionTag({ revision, status: 'returned' })}"` },
      body: { version, answers },
    })
    if (!body?.id) throw new ApiError(502)
    return body
  })
}

/** A returned submission being corrected. It opens at the office's first question, and skips the steps that have none. */
export function CorrectionPage({ sent, draft, user, maxUploadBytes }: Props) {
  const { submission } = sent
  const { id } = submission
  const version = draftVersion(submission)
  const { client, environment } = useBackend()
  const { t } = useTranslator('status')
  const setTitle = useTitleSetter()
  const [path, navigate] = useLocation()
  const openRow = new URLSearchParams(useRouterSearch()).get('row') || undefined
  const [keeper] = useState(() => {
    const kept = { id: correctionKey(submission), version, path: receiptPath(id) }
    return new DraftKeeper(client, kept, user.id, usableDraft(draft, submission))
  })
  const [store] = useState(() =>
    openCorrection(sent, keeper.answers, { ...servicesAt(client, receiptPath(id)), maxUploadBytes }),
  )
  const [notSent, setNotSent] = useState<NotSentReason | 'draft'>()
  // Only looking makes no draft, which another device would have to be asked about.
  const isUntouched = useCallback(() => store.edits === 0, [store])
  useDraft(keeper, store, isUntouched)
  const movedTo = useMovedOn(submission, keeper, store, notSent !== undefined)
  useLayoutEffect(focusHeading, [])

  const [start] = useState(() => firstPage(store))
  const addressed = pageIn(path)
  const { page, row } = addressed ? { page: addressed, row: openRow } : start
  useEffect(() => {
    if (!addressed) navigate(correctionPath(id, page, row), { replace: true })
  }, [addressed, id, page, row, navigate])

  async function send(answers: unknown): Promise<Refusal | undefined> {
    setNotSent(undefined)
    try {
      const { reference } = await postCorrection(client, keeper, submission, answers)
      navigate(receiptPath(id), { replace: true, state: { reference } })
    } catch (error) {
      const errors = refusedAnswers(error)
      if (errors) return { errors }
      setNotSent(keeper.needsDecision ? 'draft' : notSentReason(error))
    }
    return undefined
  }

  function onDecided(tookTheirs: boolean): void {
    setNotSent(undefined)
    if (!tookTheirs) return
    // Answers to another return are for the page to sort out as it opens.
    if (keeper.version === version && keeper.answers !== undefined) store.setAnswers(keeper.answers)
    else environment.reload()
  }
  const interruption = movedTo ? (
    <MovedOnNotice id={id} status={movedTo} />
  ) : (
    <DraftDecision keeper={keeper} onDecided={onDecided} />
  )
  const isAboveSend = page === 'review' && (notSent === 'draft' || (notSent !== undefined && movedTo !== undefined))
  function notice() {
    if (page !== 'review') return undefined
    if (isAboveSend) return interruption
    if (notSent && notSent !== 'draft') return <NotSentNotice id={id} reason={notSent} />
    return (
      !movedTo &&
      sameJson(store.evaluation.answers, sent.answers) && (
        <p className="dx-notice" data-notice="unchanged">
          {t('status:correct.nothingChanged')}
        </p>
      )
    )
  }
  return (
    <>
      <FormFlow
        store={store}
        page={page}
        row={row}
        onPageChange={(to, replace, toRow) => navigate(correctionPath(id, to, toRow), { replace })}
        hrefOf={(to, toRow) => correctionPath(id, to, toRow)}
        review
        reviewPage={ReviewPage}
        toVisit={() => returnedQuestions(store)}
        onSubmit={send}
        onTitle={setTitle}
        banner={<CorrectionBanner sent={sent} />}
        notice={notice()}
      />
      {!movedTo && <DraftStatus keeper={keeper} />}
      <UnsentAnswers sent={sent} user={user.id} through={(submission.revision ?? 1) - 1} />
      <div className="app-interruptions">
        <SessionEndedNotice />
        {!isAboveSend && interruption}
      </div>
    </>
  )
}
