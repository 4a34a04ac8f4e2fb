import { queryOptions, useQuery } from '@tanstack/react-query'
import type { StartPageReply } from '../../../contract/api/start-pages.ts'
import { importAgain } from '../../api/import-again.ts'
import { loadPublic } from '../../api/loaders.ts'
import { SignInPage } from '../../auth/sign-in-page.tsx'
import { useBackend, type Backend } from '../../backend.ts'
import { ErrorPage } from '../../layout/error-page.tsx'
import { Loading } from '../../layout/page.tsx'

/** The page's code and, for a visitor, its text. Null where a visitor gets none, who then downloads no code for it. */
export const startPageQuery = ({ client }: Backend, id: string, isSignedIn?: boolean) =>
  queryOptions({
    queryKey: [isSignedIn ? 'start' : 'public-start', id],
    staleTime: Infinity,
    async queryFn() {
      const page = isSignedIn ? undefined : await loadPublic<StartPageReply>(client, `/${encodeURIComponent(id)}`)
      return isSignedIn || page?.text ? { page, code: await importAgain(() => import('./start-page.tsx')) } : null
    },
  })

export function StartRoute({ id, isSignedIn }: { id: string; isSignedIn?: boolean }) {
  const { data, error, refetch } = useQuery(startPageQuery(useBackend(), id, isSignedIn))
  if (data) return <data.code.default id={id} publicPage={data.page} />
  if (error) return <ErrorPage error={error} onRetry={refetch} />
  return data === null ? <SignInPage /> : <Loading />
}
