import { queryOptions } from '@tanstack/react-query'
import type { Backend } from './backend.ts'
import { prepareForm } from './form/prepare-form.ts'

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

export const formQuery = ({ client, load }: Backend, id: string) =>
  queryOptions({
    queryKey: ['form', id],
    // A failure at the start is shown, with its button, rather than waited for a second time.
    retryOnMount: false,
    staleTime: Infinity,
    queryFn: async () => {
      const { reply, precompiled } = await load.form(id)
      return { ...(await prepareForm(reply, precompiled)), reply, config: await client.config() }
    },
  })

export const draftQuery = ({ load }: Backend, id: string) =>
  queryOptions({ queryKey: ['draft', id], staleTime: Infinity, queryFn: () => load.draft(id) })
