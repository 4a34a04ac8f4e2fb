// Drafts, remote checks and uploads work alike for a new application and for the correction of one that was sent.
import { CORRECTION_TAGS } from '../../contract/api/revisions.ts'
import { takesPromisedFiles } from '../../core/runtime.ts'
import type { Caller } from '../auth/bearer.ts'
import { ownSubmission } from '../office/permissions.ts'
import type { Services } from '../services.ts'
import { wrongStatus } from '../status/refusals.ts'
import type { DraftKey } from '../store/drafts.ts'
import type { OfferedForm } from './offered-form.ts'
import { openForm, ownerOf } from './open-form.ts'
import { sentVersion } from './sent-version.ts'

interface Request {
  params: { id: string }
  caller: Caller
}

export interface ApplicationKind {
  /** What its routes begin with. */
  path: string
  /** What the OpenAPI document says differently of them. */
  docs: { tags?: string[] }
  /** Refuses a caller who may not answer now. `uploadAt` is the question that a file is for. */
  open(services: Services, request: Request, uploadAt?: string): Promise<{ form: OfferedForm; key: DraftKey }>
  /** The draft's key, even if the caller may no longer answer. */
  keyOf(services: Services, request: Request): Promise<DraftKey>
}

const NEW_APPLICATION: ApplicationKind = {
  path: '/forms/:id',
  docs: {},
  open: async (services, request) => ({ form: await openForm(services, request), key: ownerOf(request) }),
  keyOf: async (_services, request) => ownerOf(request),
}

const CORRECTION: ApplicationKind = {
  path: '/submissions/:id',
  docs: { tags: CORRECTION_TAGS },
  async open(services, { caller, params }, uploadAt) {
    const sent = await ownSubmission(services, caller, params.id)
    const isOwed = uploadAt !== undefined && Object.hasOwn(sent.owed, uploadAt) && takesPromisedFiles(sent.status)
    if (sent.status !== 'returned' && !isOwed) throw wrongStatus(sent.status)
    return { form: await sentVersion(services, sent), key: { user: sent.user, form: sent.form, submission: sent.id } }
  },
  async keyOf(services, { caller, params }) {
    const { user, form, id } = await ownSubmission(services, caller, params.id)
    return { user, form, submission: id }
  },
}

export const APPLICATION_KINDS = [NEW_APPLICATION, CORRECTION]
