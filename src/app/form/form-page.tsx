import { useQuery } from '@tanstack/react-query'
import { useLocale } from '../../renderer/language/language-provider.tsx'
import type { User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { Loading } from '../layout/page.tsx'
import { ErrorPage } from '../layout/error-page.tsx'
import { draftQuery, formQuery } from '../queries.ts'
import { OpenForm } from './open-form.tsx'

export function FormPage({ id, user }: { id: string; user: User }) {
  const backend = useBackend()
  const form = useQuery(formQuery(backend, id, useLocale()))
  const draft = useQuery(draftQuery(backend, id))

  if (!form.data && form.isError)
    return <ErrorPage error={form.error} onRetry={() => Promise.all([form.refetch(), draft.refetch()])} />
  if (!form.data || !draft.data || draft.isFetching) return <Loading />
  return (
    <OpenForm
      id={id}
      user={user}
      loaded={form.data}
      draft={draft.data}
      reload={async () => (await form.refetch()).data}
    />
  )
}
