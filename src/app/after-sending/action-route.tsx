import { useQuery } from '@tanstack/react-query'
import { useLocation } from 'wouter'
import type { Submission } from '../../contract/api/submissions.ts'
import { receiptPath } from '../../contract/pages.ts'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import { importAgain } from '../api/import-again.ts'
import type { User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { ErrorPage } from '../layout/error-page.tsx'
import { Loading } from '../layout/page.tsx'

const ACTION = /^\/submissions\/[^/]+\/(withdraw|file|correct(?=(?:\/review|\/steps\/\d+)?\/?$))/

/** Downloads and shows a page on which something is done to a submission. What it loads must not change by itself. */
export function ActionRoute({ id, user }: { id: string; user: User }) {
  const { client } = useBackend()
  const locale = useLocale()
  const action = ACTION.exec(useLocation()[0])?.[1]
  const page = useQuery({
    queryKey: ['submission', id, action],
    enabled: action !== undefined,
    staleTime: Infinity,
    async queryFn() {
      const [code, { body }] = await Promise.all([
        importAgain(() => import('./actions/action-page.tsx')),
        client.api<Submission>(receiptPath(id)),
        locale.load('status'),
      ])
      return { Page: code.ActionPage, loaded: await code.loadAction(client, locale, body, action) }
    },
  })
  if (!action) return <ErrorPage kind="notFound" />
  if (!page.data) return page.isError ? <ErrorPage error={page.error} onRetry={page.refetch} /> : <Loading />
  return <page.data.Page {...page.data.loaded} user={user} />
}
