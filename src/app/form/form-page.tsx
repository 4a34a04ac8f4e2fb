import { useQuery } from '@tanstack/react-query'
import type { User } from '../api/loaders.ts'
import { useBackend } from '../backend.ts'
import { Loading } from '../layout/page.tsx'
import { Trouble } from '../layout/trouble.tsx'
import { OpenForm } from './open-form.tsx'
import { prepareForm } from './prepare-form.ts'

/** Loads a form and its draft, once: what the citizen is filling in must not change by itself. */
export function FormPage({ id, user }: { id: string; user: User }) {
  const { client, load } = useBackend()
  const form = useQuery({
    queryKey: ['form', id],
    staleTime: Infinity,
    queryFn: async () => {
      const { reply, precompiled } = await load.form(id)
      return { ...(await prepareForm(reply, precompiled)), reply, config: await client.config() }
    },
  })
  const draft = useQuery({ queryKey: ['draft', id], staleTime: Infinity, queryFn: () => load.draft(id) })

  if (!form.data && form.isError)
    return <Trouble error={form.error} onRetry={() => Promise.all([form.refetch(), draft.refetch()])} />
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
