import { QueryObserver, type QueryClient, type QueryObserverOptions } from '@tanstack/react-query'
import { formIdIn } from './api/head-start.ts'
import type { Backend } from './backend.ts'
import { configQuery, draftQuery, formQuery, userQuery } from './queries.ts'

/** How long the first page may wait for what it shows, rather than be drawn once as "Loading" and then again. */
const PATIENCE = 300

/** Loads what the first page needs. Nothing is cached that no page watches, so it is held until the page takes over. */
export async function loadFirstPage(queries: QueryClient, backend: Backend): Promise<() => void> {
  const holds: (() => void)[] = []
  const hold = <T, Key extends string[]>(options: QueryObserverOptions<T, Error, T, T, Key>) =>
    new Promise<T | undefined>((resolve) => {
      holds.push(new QueryObserver(queries, options).subscribe(({ data, isPending }) => isPending || resolve(data)))
    })
  let isLate = false
  const loading = Promise.all([hold(userQuery(backend)), hold(configQuery(backend))]).then(async ([user]) => {
    const id = formIdIn(location.pathname)
    if (user && id && !isLate) await Promise.all([hold(formQuery(backend, id)), hold(draftQuery(backend, id))])
  })
  await Promise.race([loading, new Promise((resolve) => setTimeout(resolve, PATIENCE))])
  isLate = true
  return () => holds.splice(0).forEach((release) => release())
}
