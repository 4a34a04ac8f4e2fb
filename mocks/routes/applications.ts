import type { HttpHandler } from 'msw'
import { takesPromisedFiles } from '../../src/core/runtime.ts'
import { apiRoute, formRoute, notFound, problem, type FormCall, type Method, type Resolver } from '../route.ts'
import type { MockState, MockSubmission } from '../state.ts'

/** `correcting` is the submission that the route is about, if it is not about a new application. */
export interface ApplicationCall extends FormCall {
  correcting?: MockSubmission
}

export const wrongStatus = () => problem(409, 'wrong_status', "The submission's status does not allow this")

/** A route under `/api/submissions/:id`, for its owner. `id` is then the form's, at the version that it was sent with. */
export function correctionRoute(
  state: MockState,
  method: Method,
  path: string,
  resolve: Resolver<Required<ApplicationCall>>,
) {
  return apiRoute(state, method, `/submissions/:id${path}`, (call) => {
    const correcting = state.submissions.find(({ id, user }) => id === call.id && user === call.user)
    const offered = correcting && state.catalogue.findVersion(correcting.form, correcting.version)
    return offered && call.run.name !== 'no-statuses' ? resolve({ ...call, ...offered, correcting }) : notFound()
  })
}

/** The same route for a new application and for a correction. */
export function applicationRoutes(
  state: MockState,
  method: Method,
  path: string,
  resolve: Resolver<ApplicationCall>,
): HttpHandler[] {
  function isOpen({ status, owed }: MockSubmission): boolean {
    const takesFile = ['/uploads', '/checks'].includes(path) && owed.length > 0 && takesPromisedFiles(status)
    return status === 'returned' || takesFile || method === 'delete'
  }
  return [
    formRoute(state, method, path, resolve),
    correctionRoute(state, method, path, (call) => (isOpen(call.correcting) ? resolve(call) : wrongStatus())),
  ]
}
