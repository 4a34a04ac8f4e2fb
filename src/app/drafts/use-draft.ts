import { useEffect } from 'react'
import type { FormStore } from '../../renderer/state/form-store.ts'
import { useAuth } from '../auth/auth-state.tsx'
import { useEnvironment } from '../backend.ts'
import type { DraftKeeper } from './draft-keeper.ts'

/** Hands every change to the keeper, unless it is held back, and has it save whenever the page might be about to go. */
export function useDraft(keeper: DraftKeeper, store: FormStore, isHeldBack: () => boolean): void {
  const environment = useEnvironment()
  const { hasSessionEnded, beforeSignOut } = useAuth()
  useEffect(() => {
    keeper.mayUseApi = !hasSessionEnded
    void keeper.save()
  }, [keeper, hasSessionEnded])

  useEffect(() => {
    const save = () => keeper.save()
    const warnOfUploads = (event: Event) => store.uploads.isBusy && event.preventDefault()
    const passChange = () => isHeldBack() || keeper.change(store.typed)
    // On a slow phone the first key can come before this effect.
    passChange()
    const subscriptions = [
      store.subscribe(passChange),
      environment.on('online', () => void save()),
      environment.on('beforeunload', warnOfUploads),
      environment.on('visibilitychange', () => void save()),
    ]
    beforeSignOut.add(save)
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe()
      beforeSignOut.delete(save)
      keeper.close()
      store.dispose()
    }
  }, [environment, keeper, store, isHeldBack, beforeSignOut])
}
