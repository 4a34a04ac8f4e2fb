import { Type } from 'typebox'
import type { Submission } from '../../core/api.ts'
import { publicDocument } from '../../core/public-document.ts'
import type { Caller } from '../auth/bearer.ts'
import { sendValidator, VALIDATOR_ROUTE, validatorDownload, validatorPath, type Download } from '../forms/downloads.ts'
import type { App } from '../http/app-type.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import { notFound } from '../http/problems.ts'
import { Answers, formFields, IdParams, Labels, receiptFields } from '../http/shapes.ts'
import type { Services } from '../services.ts'
import type { StoredSubmission } from '../store/submissions.ts'

const VALIDATORS_KEPT = 50

const tags = ['Submissions']
const listed = { ...receiptFields, form: Type.String() }

const LIST = {
  tags,
  summary: "The caller's own submissions, newest first",
  response: { 200: Type.Object({ submissions: Type.Array(Type.Object({ ...listed, labels: Labels })) }) },
}

const READ = {
  tags,
  summary: "One of the caller's own, with the version of the form that it was made with",
  params: IdParams,
  response: { 200: Type.Object({ ...listed, answers: Answers, ...formFields }) },
}

/** A citizen's own submissions, which stay readable whatever becomes of the form. */
export function receiptRoutes(api: App, { store, forms }: Services) {
  const validators = new Map<string, Download>()

  async function own(id: string, caller: Caller): Promise<StoredSubmission> {
    const stored = await store.submissions.find(id)
    if (stored?.user !== caller.user) throw notFound()
    return stored
  }

  async function storedValidator({ form, version }: StoredSubmission): Promise<Download> {
    const validator = validators.get(version) ?? validatorDownload(await store.formVersions.document(form, version))
    if (validators.size >= VALIDATORS_KEPT) validators.clear()
    validators.set(version, validator)
    return validator
  }

  async function validatorOf(stored: StoredSubmission): Promise<string> {
    const current = forms.find(stored.form)
    // The browser that has just sent the form has this one in its cache.
    const isOpen =
      typeof current === 'object' && current.version === stored.version && current.compiled.access !== 'invited'
    return isOpen
      ? current.downloads().validatorPath
      : validatorPath(`/submissions/${stored.id}`, await storedValidator(stored))
  }

  api.get('/submissions', { schema: LIST }, async ({ caller }) => ({
    submissions: await store.submissions.listOf(caller.user),
  }))

  api.get('/submissions/:id', { schema: READ }, async ({ params, caller }, reply) => {
    const stored = await own(params.id, caller)
    const { id, reference, submittedAt, answers, form, version } = stored
    const document = publicDocument(await store.formVersions.document(form, version))
    const validator = await validatorOf(stored)
    const submission: Submission = { id, reference, submittedAt, answers, form, version, ...document, validator }
    await new CompressedBody(JSON.stringify(submission), JSON_TYPE, 'once').send(reply)
  })

  api.get(
    '/submissions/:id/validators/:file',
    { schema: { tags, ...VALIDATOR_ROUTE } },
    async ({ params, caller }, reply) =>
      sendValidator(reply, params.file, await storedValidator(await own(params.id, caller))),
  )
}
