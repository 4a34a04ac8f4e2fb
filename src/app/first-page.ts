import { QueryObserver, type QueryClient, type QueryObserverOptions } from '@tanstack/react-query'
import { formIdIn, START_PAGE } from '../contract/pages.ts'
import type { Locale } from '../renderer/language/locale.ts'
import { sleep } from './api/sleep.ts'
import type { Backend } from './backend.ts'
import { isLaterPage, loadLaterPages } from './later/lazy-pages.tsx'
import { startPageQuery } from './pages/start/start-route.tsx'
import { configQuery, draftQuery, formQuery, userQuery } from './queries.ts'

/**
 * Loads what the first page needs, waiting no longer than `maxWaitMs` if that is given. The cache drops whatever no page
 * observes, so the queries are observed here until the function that this returns is called.
 */
export async function loadFirstPage(
  queries: QueryClient,
  backend: Backend,
  locale: Locale,
  maxWaitMs?: number,
): Promise<() => void> {
  const holds: (() => void)[] = []
  const hold = <T, Key extends string[]>(options: QueryObserverOptions<T, Error, T, T, Key>) =>
    new Promise<T | undefined>((resolve) => {
      const observer = new QueryObserver(queries, options)
      const settle = ({ data, isPending } = observer.getCurrentResult()) => isPending || resolve(data)
      holds.push(observer.subscribe(settle))
      // On a server, the data is there already.
      settle()
    })
  let isLate = false
  const { pathname } = backend.environment.url()
  // The page itself reports a failure.
  const code = isLaterPage(pathname) && loadLaterPages(locale).catch(() => undefined)
  const data = Promise.all([hold(userQuery(backend)), hold(configQuery(backend))]).then(async ([user]) => {
    const id = formIdIn(pathname)
    if (!id || isLate) return
    if (!user) return void (await hold(startPageQuery(backend, id)))
    const own = START_PAGE.test(pathname) ? hold(startPageQuery(backend, id, true)) : hold(draftQuery(backend, id))
    await Promise.all([hold(formQuery(backend, id, locale)), own])
  })
  const loading = Promise.all([code, data])
  await (maxWaitMs === undefined ? loading : Promise.race([loading, sleep(maxWaitMs)]))
  isLate = true
  return () => holds.splice(0).forEach((release) => release())
}
