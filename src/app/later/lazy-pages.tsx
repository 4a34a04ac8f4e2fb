import { useEffect, useState } from 'react'
import { SUBMISSIONS_PATH } from '../../contract/pages.ts'
import type { Namespace } from '../../locales/keys.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import type { Locale } from '../../renderer/language/locale.ts'
import { lazyModule } from '../../renderer/lazy-module.ts'
import { partOf, RetryButton, type StandInProps } from '../../renderer/lazy-part.tsx'
import { importAgain } from '../api/import-again.ts'
import { useBackend } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { ErrorPage } from '../layout/error-page.tsx'
import { Loading } from '../layout/page.tsx'

/** The namespaces that these pages have to themselves. */
const TEXTS: Namespace[] = ['status', 'offline']
const RETRY_AFTER_MS = 10_000

const pages = lazyModule({ load: () => import('./later-pages.ts') })

export const isLaterPage = (path: string) => path.startsWith(SUBMISSIONS_PATH) || /^\/forms\/[^/]+\/review/.test(path)

export async function loadLaterPages(locale: Locale): Promise<void> {
  await Promise.all([pages.load(importAgain), ...TEXTS.map((namespace) => locale.load(namespace))])
}

/** Downloads them in the first idle moment, and goes on trying, so that they are there should the link drop. */
export function WhenIdle() {
  const locale = useLocale()
  const { environment, link } = useBackend()
  const [loaded, setLoaded] = useState<typeof pages.loaded>()
  useEffect(() => {
    let isWanted = true
    function load() {
      if (!isWanted) return
      loadLaterPages(locale).then(
        () => setLoaded(pages.loaded),
        () => setTimeout(load, RETRY_AFTER_MS),
      )
    }
    // A page that started offline has to say so at once. Safari has no idle callbacks.
    if (link) load()
    else if ('requestIdleCallback' in window) requestIdleCallback(load, { timeout: 2000 })
    else setTimeout(load, 500)
    const stopListening = environment.on('online', load)
    return () => {
      isWanted = false
      stopListening()
    }
  }, [environment, link, locale])
  return loaded && <loaded.OfflineSupport />
}

function MissingPage({ hasFailed, onRetry }: StandInProps) {
  return hasFailed ? <ErrorPage kind="offline" onRetry={onRetry} /> : <Loading />
}

/** It stands under the form's own heading. */
function MissingReview(props: StandInProps) {
  const { t } = useAppTranslator()
  if (!props.hasFailed) return <Loading />
  return (
    <>
      <p className="dx-banner" role="alert" data-notice="offline">
        {t('offline.text')}
      </p>
      <RetryButton {...props} />
    </>
  )
}

export const ReviewPage = partOf(pages, (module) => module.ReviewPage, { standIn: MissingReview })
export const ReceiptPage = partOf(pages, (module) => module.ReceiptPage, { standIn: MissingPage })
export const SubmissionsPage = partOf(pages, (module) => module.SubmissionsPage, { standIn: MissingPage })
export const ActionRoute = partOf(pages, (module) => module.ActionRoute, { standIn: MissingPage })
