// Who is the office: a token with a scope, for every form, or a member of staff, for their own forms.
import { OFFICE_SCOPE } from '../../contract/api/office.ts'
import type { Caller } from '../auth/bearer.ts'
import { DEMO } from '../demo/demo-clients.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import type { StoredSubmission, SubmissionHeader } from '../store/submissions.ts'

export function insufficientScope(scope: string): ProblemError {
  const headers = { 'www-authenticate': `Bearer error="insufficient_scope", scope="${scope}"` }
  const detail = `This is for the form's staff, or a token with the scope ${scope}.`
  return new ProblemError(403, 'insufficient_scope', detail, { headers })
}

/** The forms on which a caller may do what `scope` allows. */
export async function officeFormsOf({ store, settings }: Services, caller: Caller, scope = OFFICE_SCOPE) {
  // The demo's client has the same name, and is held to the scopes that it asked for.
  const isDemoStaff = settings.auth.signIn?.kind === 'demo' && caller.via === 'session' && caller.user === DEMO.staff
  return caller.scopes.includes(scope) || isDemoStaff ? 'all' : store.staff.formsOf(caller.user)
}

export async function isOffice(services: Services, caller: Caller, form: string, scope = OFFICE_SCOPE) {
  const forms = await officeFormsOf(services, caller, scope)
  return forms === 'all' || forms.includes(form)
}

/** For routes about a whole form. One whose file is gone still has its submissions. */
export async function requireOffice(services: Services, caller: Caller, form: string): Promise<void> {
  if (!(await isOffice(services, caller, form))) throw insufficientScope(OFFICE_SCOPE)
  if (!services.forms.find(form) && !(await services.store.formVersions.formIds()).includes(form)) throw notFound()
}

function requireOwn<Stored extends SubmissionHeader>(caller: Caller, stored: Stored | undefined): Stored {
  if (stored?.user !== caller.user) throw notFound()
  return stored
}

export async function ownSubmission({ store }: Services, caller: Caller, id: string): Promise<StoredSubmission> {
  return requireOwn(caller, await store.submissions.find(id))
}

export async function ownSubmissionHeader({ store }: Services, caller: Caller, id: string): Promise<SubmissionHeader> {
  return requireOwn(caller, await store.submissions.findHeader(id))
}

/** The caller's own, or one of the office's. */
export async function readableSubmission(services: Services, caller: Caller, id: string): Promise<StoredSubmission> {
  const stored = await services.store.submissions.find(id)
  if (!stored || (stored.user !== caller.user && !(await isOffice(services, caller, stored.form)))) throw notFound()
  return stored
}
