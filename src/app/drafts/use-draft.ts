import { useEffect } from 'react'
import type { FormSession } from '../../renderer/session/form-session.ts'
import { useVisit } from '../session/visit.tsx'
import type { DraftKeeper } from './draft-keeper.ts'

/** Hands every change to the keeper, and has it save whenever the page might be about to go. */
export function useDraft(keeper: DraftKeeper, session: FormSession): void {
  const { hasEnded, beforeSignOut } = useVisit()
  useEffect(() => {
    keeper.mayUseApi = !hasEnded
    void keeper.save()
  }, [keeper, hasEnded])

  useEffect(() => {
    const save = () => keeper.save()
    const warnOfUploads = (event: Event) => session.uploads.isBusy && event.preventDefault()
    const listening = new AbortController()
    const { signal } = listening
    const unsubscribe = session.subscribe(() => keeper.change(session.typed))
    // On a slow phone the first key can come before this effect.
    keeper.change(session.typed)
    addEventListener('online', save, { signal })
    addEventListener('beforeunload', warnOfUploads, { signal })
    document.addEventListener('visibilitychange', save, { signal })
    beforeSignOut.add(save)
    return () => {
      unsubscribe()
      listening.abort()
      beforeSignOut.delete(save)
      keeper.close()
      session.dispose()
    }
  }, [keeper, session, beforeSignOut])
}
