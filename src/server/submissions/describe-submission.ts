import type { FastifyReply } from 'fastify'
import { publicDocument, submissionTag, type Status } from '../../core/tooling.ts'
import { validatorDownload, validatorPath, type Download } from '../forms/downloads.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import type { Services } from '../services.ts'
import type { StoredSubmission } from '../store/submissions.ts'

const VALIDATORS_KEPT = 50

/** By version, which is a hash of the form's content. */
const validators = new Map<string, Download>()

export async function storedValidator({ store }: Services, { form, version }: StoredSubmission): Promise<Download> {
  const validator =
    validators.get(version) ?? (await validatorDownload(await store.formVersions.document(form, version)))
  if (validators.size >= VALIDATORS_KEPT) validators.clear()
  validators.set(version, validator)
  return validator
}

async function validatorOf(services: Services, stored: StoredSubmission): Promise<string> {
  const current = services.forms.find(stored.form)
  // The browser that has just sent the form has this one in its cache.
  const isOpen =
    typeof current === 'object' && current.version === stored.version && current.compiled.access !== 'invited'
  return isOpen
    ? (await current.downloads()).validatorPath
    : validatorPath(`/submissions/${stored.id}`, await storedValidator(services, stored))
}

/** A submission's latest revision, with its history and the version of the form that it was made with. */
export async function describeSubmission(services: Services, stored: StoredSubmission) {
  const { id, reference, submittedAt, answers, form, version, status, revision, verified } = stored
  const { formVersions, events } = services.store
  const document = publicDocument(await formVersions.document(form, version))
  const state = { status, revision, verified, owed: Object.keys(stored.owed), history: await events.history(stored) }
  const validator = await validatorOf(services, stored)
  return { id, reference, submittedAt, answers, chosen: stored.chosen, form, version, ...state, ...document, validator }
}

export async function sendSubmission(reply: FastifyReply, submission: { revision: number; status: Status }) {
  reply.header('etag', `"${submissionTag(submission)}"`)
  await new CompressedBody(JSON.stringify(submission), JSON_TYPE, 'once').send(reply)
}
