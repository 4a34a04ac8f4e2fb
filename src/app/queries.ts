import { QueryClient, queryOptions } from '@tanstack/react-query'
import type { Locale } from '../renderer/language/locale.ts'
import { statusOf } from './api/client.ts'
import type { Backend } from './backend.ts'
import { prepareForm } from './form/prepare-form.ts'

export function createQueryClient(backend: Backend): QueryClient {
  const queries = new QueryClient({
    defaultOptions: {
      // Offline, a request should fail and say so rather than wait unseen. Nothing stays in memory once its page is left.
      queries: {
        networkMode: 'always',
        refetchOnReconnect: true,
        gcTime: 0,
        structuralSharing: false,
        retry: (failures, error) => failures < 1 && statusOf(error) === 0,
        retryDelay: 500,
      },
    },
  })
  backend.client.onSignedOut = () => void queries.invalidateQueries({ queryKey: ['user'] }, { cancelRefetch: false })
  return queries
}

export const configQuery = ({ client }: Backend) =>
  queryOptions({ queryKey: ['config'], queryFn: client.config, staleTime: Infinity })

/** Fresh for a moment, or the first page would ask again what the start has just asked. */
export const userQuery = ({ load }: Backend) =>
  queryOptions({
    queryKey: ['user'],
    queryFn: () => load.user(),
    staleTime: 5000,
    retryOnMount: false,
    refetchOnWindowFocus: 'always',
    refetchOnReconnect: 'always',
  })

// A form and its draft are loaded once: what the citizen is filling in must not change by itself.

export const formQuery = ({ client, load }: Backend, id: string, locale: Locale) =>
  queryOptions({
    queryKey: ['form', id],
    // A failure at the start is shown, with its button, rather than waited for a second time.
    retryOnMount: false,
    staleTime: Infinity,
    queryFn: async () => {
      const { reply, precompiled } = await load.form(id)
      return { ...(await prepareForm(reply, precompiled, locale)), reply, config: await client.config() }
    },
  })

export const draftQuery = ({ load }: Backend, id: string) =>
  queryOptions({ queryKey: ['draft', id], staleTime: Infinity, queryFn: () => load.draft(id) })
