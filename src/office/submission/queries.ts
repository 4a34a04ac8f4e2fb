// Each of these requests goes into the record of access, so none is made for a page that is not shown, or repeated unasked.
import { queryOptions, skipToken, type QueryClient } from '@tanstack/react-query'
import { loadFormCode } from '../../app/api/loaders.ts'
import type { Backend } from '../../app/backend.ts'
import { prepareForm, type PreparedForm } from '../../app/form/prepare-form.ts'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import type { Revision } from '../../contract/api/revisions.ts'
import { receiptPath } from '../../contract/pages.ts'
import { MINUTE } from '../../core/runtime.ts'
import { submissionPath } from '../paths.ts'

/** A submission with the version of the form that it was sent with. */
export interface OpenedSubmission extends PreparedForm {
  submission: OfficeSubmission
}

export const submissionQuery = (backend: Backend, queries: QueryClient, id: string) =>
  queryOptions({
    queryKey: ['submission', id],
    staleTime: Infinity,
    async queryFn(): Promise<OpenedSubmission> {
      const { client } = backend
      const { body: submission } = await client.api<OfficeSubmission>(submissionPath(id))
      // What changed stands at the top, and would push the answers down if it came later.
      const previous =
        submission.revision > 1 && queries.prefetchQuery(revisionQuery(backend, id, submission.revision - 1))
      // The next submission most likely has the same version.
      const prepared = await queries.fetchQuery({
        queryKey: ['form-version', submission.form, submission.version],
        staleTime: Infinity,
        gcTime: 30 * MINUTE,
        queryFn: async () => prepareForm(submission, await loadFormCode(client, submission)),
      })
      await previous
      return { submission, ...prepared }
    },
  })

/** Asks for nothing without a `revision`. */
export const revisionQuery = ({ client }: Backend, id: string, revision: number | undefined) =>
  queryOptions({
    queryKey: ['revision', id, revision],
    staleTime: Infinity,
    gcTime: MINUTE,
    queryFn: revision
      ? async () => (await client.api<Revision>(`${receiptPath(id)}/revisions/${revision}`)).body
      : skipToken,
  })
