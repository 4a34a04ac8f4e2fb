import { useLayoutEffect, useState } from 'react'
import { Link, useLocation } from 'wouter'
import { FormFlow } from '../../renderer/flow/form-flow.tsx'
import type { Page } from '../../renderer/flow/use-journey.ts'
import { FormSession } from '../../renderer/session/form-session.ts'
import { formServices } from '../api/form-services.ts'
import { formPath, type RemoteDraft, type User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { DraftKeeper } from '../drafts/draft-keeper.ts'
import { DraftConflict, DraftStatus } from '../drafts/draft-notices.tsx'
import { useDraft } from '../drafts/use-draft.ts'
import { useAppWords } from '../language/use-app-words.ts'
import { focusHeading, useTitleSetter } from '../layout/page.tsx'
import { SignInButton } from '../session/sign-in-page.tsx'
import { useVisit } from '../session/visit.tsx'
import { useSending, type LoadedForm } from './use-sending.ts'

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
  const { client } = useBackend()
  const { t } = useAppWords()
  const { hasEnded } = useVisit()
  const [path, navigate] = useLocation()
  const [keeper] = useState(() => new DraftKeeper(client, { id, version: loaded.reply.version }, user.id, draft))
  const [session] = useState(
    () =>
      new FormSession(loaded.form, loaded.pieces, keeper.answers, {
        ...formServices(client, id),
        now: client.now,
        maxUploadBytes: loaded.config.maxUploadBytes,
      }),
  )
  const { send, setback } = useSending(id, session, keeper, reload)
  useDraft(keeper, session)
  useLayoutEffect(focusHeading, [])

  const hrefOf = (page: Page) => formPath(id) + (page === 'review' ? '/review' : page > 1 ? `/steps/${page}` : '')
  const setbackNotice = setback && (
    <p className="dx-banner" role="alert" data-notice={setback}>
      {t(`setback.${setback}`)} {setback === 'alreadySent' && <Link href="/submissions">{t('submissions.title')}</Link>}
    </p>
  )
  return (
    <>
      {setback === 'changed' && setbackNotice}
      <FormFlow
        session={session}
        page={pageIn(path)}
        onPageChange={(page, replace) => navigate(hrefOf(page), { replace })}
        hrefOf={hrefOf}
        review
        onSubmit={send}
        onTitle={useTitleSetter()}
        notice={setback !== 'changed' && setbackNotice}
      />
      <DraftStatus keeper={keeper} />
      {/* They arrive unasked, so they lie over the foot of the window rather than move the form. */}
      <div className="app-interruptions">
        {hasEnded && (
          <div className="dx-banner" role="alert" data-notice="session-ended">
            <p>{t('session.ended')}</p>
            <SignInButton again />
          </div>
        )}
        <DraftConflict keeper={keeper} onResolve={(answers) => session.setAnswers(answers)} />
      </div>
    </>
  )
}
