import { queryOptions, useQuery } from '@tanstack/react-query'
import { useBackend, type Backend } from '../app/backend.ts'
import { configQuery } from '../app/queries.ts'
import type { OfficeForms } from '../contract/api/office-page.ts'
import { FORMS_PATH } from './paths.ts'

export type OfficeForm = OfficeForms['forms'][number]

/** Each page that shows the counts asks again when it opens. One that has only just arrived is kept. */
export const formsQuery = ({ client }: Backend) =>
  queryOptions({
    queryKey: ['office-forms'],
    staleTime: 1000,
    queryFn: async () => (await client.api<OfficeForms>(FORMS_PATH)).body.forms,
  })

/** For what the browser fetches by itself: downloads and pictures. */
export function useApiPrefix(): string {
  return useQuery(configQuery(useBackend())).data?.apiPrefix ?? ''
}
