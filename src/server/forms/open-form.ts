import type { Caller } from '../auth/bearer.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'
import type { OfferedForm } from './offered-form.ts'

interface FormRequest {
  params: { id: string }
  caller: Caller
}

export const ownerOf = ({ params, caller }: FormRequest): Owner => ({ user: caller.user, form: params.id })

const withdrawn = () => new ProblemError(404, 'form_withdrawn', 'This form is no longer offered.')

/** The current version of the form that a request names, if its caller may use it. */
export async function openForm({ forms, store }: Services, { params, caller }: FormRequest): Promise<OfferedForm> {
  const form = await forms.findLatest(params.id)
  if (!form) throw (await forms.wasOffered(params.id)) ? withdrawn() : notFound()
  // To a citizen who is halfway through, this is an outage to wait out and not a form that is gone.
  if (form === 'broken')
    throw new ProblemError(503, 'form_unavailable', `The file of the form "${params.id}" has errors.`)
  if (form.compiled.access === 'invited' && !(await store.invitations.formsOf(caller.user)).includes(form.id)) {
    throw new ProblemError(403, 'not_invited', 'This form is for invited users only.')
  }
  return form
}
