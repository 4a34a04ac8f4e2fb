import { useEffect, useEffectEvent, useLayoutEffect, useState } from 'react'
import { Link, useLocation } from 'wouter'
import { FormFlow } from '../../renderer/flow/form-flow.tsx'
import type { Page } from '../../renderer/flow/use-journey.ts'
import { FormStore } from '../../renderer/state/form-store.ts'
import { formServices } from '../api/form-services.ts'
import type { RemoteDraft, User } from '../api/loaders.ts'
import { formStepPath, SUBMISSIONS_PATH } from '../../contract/pages.ts'
import { useBackend } from '../backend.ts'
import { DraftKeeper } from '../drafts/draft-keeper.ts'
import { DraftDecision, DraftStatus, SentBefore } from '../drafts/draft-notices.tsx'
import { useDraft } from '../drafts/use-draft.ts'
import { useRouterSearch } from '../environment/use-address.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { ReviewPage } from '../later/lazy-pages.tsx'
import { focusHeading, Loading, useTitleSetter } from '../layout/page.tsx'
import { ErrorPage } from '../layout/error-page.tsx'
import { SessionEndedNotice } from '../auth/session-ended-notice.tsx'
import { useFormVersion, type LoadedForm } from './use-form-version.tsx'
import { useSending } from './use-sending.ts'

interface Props {
  id: string
  user: User
  loaded: LoadedForm
  draft: RemoteDraft
  reload(): Promise<LoadedForm | undefined>
}

function pageIn(path: string): Page {
  const [, review, step] = /^\/forms\/[^/]+\/(?:(review)|steps\/(\d+))/.exec(path) ?? []
  return review ? 'review' : Number(step ?? 1)
}

/** A form being filled in, joined to its address, its draft and the API. */
export function OpenForm({ id, user, loaded, draft, reload }: Props) {
  const { client, environment } = useBackend()
  const { t } = useAppTranslator()
  const setTitle = useTitleSetter()
  const [path, navigate] = useLocation()
  const openRow = new URLSearchParams(useRouterSearch()).get('row') || undefined
  const [keeper] = useState(() => new DraftKeeper(client, { id, version: loaded.reply.version }, user.id, draft))
  const [store] = useState(
    () =>
      new FormStore(loaded.form, loaded.validators, keeper.answers, {
        ...formServices(client, id),
        now: client.now,
        claims: loaded.reply.claims,
        maxUploadBytes: loaded.config.maxUploadBytes,
      }),
  )
  const version = useFormVersion(loaded, store, keeper, reload)
  const { send, sendError, clearSendError } = useSending(id, store, keeper, version)
  const { opening } = version
  const isOpen = !opening
  useDraft(keeper, store, version.hasUnseenChanges)
  useLayoutEffect(() => void (isOpen && focusHeading()), [isOpen])
  const leavePage = useEffectEvent(() => (sendError === 'changed' || sendError === 'draft') && clearSendError())
  useEffect(() => void leavePage(), [path])
  if (opening) return opening.isError ? <ErrorPage error={opening.error} onRetry={opening.refetch} /> : <Loading />

  function onDecided(tookTheirs: boolean): void {
    clearSendError()
    if (!tookTheirs) return
    // Their answers may be of a newer version or an older one. Opening the form afresh sees to both.
    if (keeper.version === version.current()) store.setAnswers(keeper.answers)
    else environment.reload()
  }

  const hrefOf = (page: Page, row?: string) => formStepPath(id, page) + (row ? `?row=${encodeURIComponent(row)}` : '')
  const decision = <DraftDecision keeper={keeper} onDecided={onDecided} />
  function sendErrorNotice() {
    if (sendError === 'draft') return decision
    if (sendError === 'changed')
      return store.evaluation.issues.size === 0 && pageIn(path) === 'review' && version.notSentNotice
    return (
      sendError && (
        <p className="dx-banner" role="alert" data-notice={sendError}>
          {t(`sendError.${sendError}`)}{' '}
          {sendError === 'alreadySent' && <Link href={SUBMISSIONS_PATH}>{t('submissions.title')}</Link>}
        </p>
      )
    )
  }
  return (
    <>
      <SentBefore keeper={keeper} />
      {version.notice}
      <FormFlow
        store={store}
        page={pageIn(path)}
        row={openRow}
        onPageChange={(page, replace, row) => navigate(hrefOf(page, row), { replace })}
        hrefOf={hrefOf}
        review
        reviewPage={ReviewPage}
        onSubmit={send}
        onTitle={setTitle}
        notice={sendErrorNotice()}
      />
      <DraftStatus keeper={keeper} />
      {/* They arrive unasked, so they lie over the foot of the window rather than move the form. */}
      <div className="app-interruptions">
        <SessionEndedNotice />
        {sendError !== 'draft' && decision}
      </div>
    </>
  )
}
