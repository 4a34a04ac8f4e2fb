import { useQuery } from '@tanstack/react-query'
import { useEffect, useSyncExternalStore } from 'react'
import { useLocation } from 'wouter'
import type { FormReply } from '../../contract/api/forms.ts'
import { FORM_PAGE, formIdIn } from '../../contract/pages.ts'
import { useLocale, useTranslator } from '../../renderer/language/language-provider.tsx'
import { importAgain } from '../api/import-again.ts'
import { useAuth } from '../auth/auth-state.tsx'
import { useBackend } from '../backend.ts'
import { formQuery } from '../queries.ts'
import type { Link } from './link.ts'

function useOfflineCopy(user: string | undefined, form: FormReply | undefined): void {
  const backend = useBackend()
  useEffect(() => {
    // A page over plain HTTP has neither, nor have some private windows.
    if (!backend.environment.caches || !('serviceWorker' in navigator)) return
    const stop = new AbortController()
    // Should it fail, the form works as well as ever while there is a link.
    importAgain(() => import('./index.ts'))
      .then(({ prepareForOffline }) => prepareForOffline(backend, user, form, stop.signal))
      .catch(() => undefined)
    return () => stop.abort()
  }, [backend, user, form])
}

function OfflineNotice({ link, isOnForm }: { link: Link; isOnForm: boolean }) {
  const { t } = useTranslator('offline')
  const isBack = useSyncExternalStore(link.subscribe, () => link.isBack)
  const { refetch: loadUser } = useAuth().query
  useEffect(() => {
    if (!isBack) return
    void loadUser()
    // A phone that kept its signal all along fires no such event. On it the draft is saved.
    dispatchEvent(new Event('online'))
  }, [isBack, loadUser])
  if (isBack || !isOnForm) return null
  return (
    <p className="dx-banner" role="status" data-notice="started-offline">
      {t('offline:notice')}
    </p>
  )
}

/** Prepares the open form for a reload with no link, and says so after one. */
export function OfflineSupport() {
  const backend = useBackend()
  const [path] = useLocation()
  const { query, isLocked } = useAuth()
  const user = isLocked ? undefined : query.data?.id
  const id = FORM_PAGE.test(path) ? formIdIn(path) : undefined
  const { data: form } = useQuery({ ...formQuery(backend, id ?? '', useLocale()), enabled: false })
  useOfflineCopy(user, form?.reply)
  return backend.link && <OfflineNotice link={backend.link} isOnForm={Boolean(user && form)} />
}
