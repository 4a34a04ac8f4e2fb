import {
  FIND_SUBMISSIONS,
  GET_FORM_COUNTS,
  LIST_OFFICE_FORMS,
  MAX_LIST_SIZE,
  OPEN_SUBMISSION,
} from '../../contract/api/office-page.ts'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import { OFFICE_SCOPE } from '../../contract/api/office.ts'
import { memoised, type FormDocument } from '../../core/runtime.ts'
import { writtenSteps } from '../drafts/furthest-step.ts'
import { readFields } from '../export/field.ts'
import type { App } from '../http/app-type.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import type { Place } from '../store/office-list.ts'
import { describeSubmission, sendSubmission } from '../submissions/describe-submission.ts'
import { insufficientScope, isOffice, officeFormsOf, requireOffice } from './permissions.ts'
import { questionNames } from './question-names.ts'
import { recordOpening } from './record-reading.ts'

const zoneOf = memoised((document: FormDocument) => readFields(document).zone)

const cursorOf = ({ submitted_at, position }: Place) => `${submitted_at}-${position}`

function placeOf(cursor: string): Place {
  const [submitted_at = 0, position = 0] = cursor.split('-').map(Number)
  return { submitted_at, position }
}

function timeOf(text: string | undefined): number | undefined {
  const time = text === undefined ? undefined : Date.parse(text)
  if (Number.isNaN(time))
    throw new ProblemError(400, 'bad_request', `"${text}" is not a time like 2026-03-21T00:00:00Z.`)
  return time
}

/** What the office's own page reads. */
export function officePageRoutes(api: App, services: Services) {
  const { store, forms } = services

  api.get('/office/forms', { schema: LIST_OFFICE_FORMS }, async ({ caller }) => {
    const allowed = await officeFormsOf(services, caller)
    if (allowed !== 'all' && allowed.length === 0) throw insufficientScope(OFFICE_SCOPE)
    const offered = new Map(forms.list().map((form) => [form.id, form]))
    const ids = [...new Set([...offered.keys(), ...(await store.formVersions.formIds())])].sort()
    const listed = []
    for (const id of ids.filter((each) => allowed === 'all' || allowed.includes(each))) {
      const form = offered.get(id)
      const labels = form?.labels ?? (await store.formVersions.newestLabels(id))
      const timeZone = form ? zoneOf(form.document) : readFields(await store.formVersions.newestDocument(id)).zone
      listed.push({ id, labels, isOffered: Boolean(form), timeZone, counts: await store.counts.byStatus(id) })
    }
    return { forms: listed }
  })

  api.get('/office/forms/:id/submissions', { schema: FIND_SUBMISSIONS }, async ({ params, query, caller }) => {
    await requireOffice(services, caller, params.id)
    const limit = Math.min(Number(query.limit ?? 50), MAX_LIST_SIZE)
    const found = await store.listForOffice({
      form: params.id,
      status: query.status,
      from: timeOf(query.from),
      before: timeOf(query.before),
      search: query.q,
      order: query.order ?? 'newest',
      after: query.after === undefined ? undefined : placeOf(query.after),
      limit: limit + 1,
    })
    const last = found.length > limit ? found[limit - 1] : undefined
    const submissions = found.slice(0, limit).map(({ item, place }) => ({ ...item, cursor: cursorOf(place) }))
    return { submissions, cursor: last && cursorOf(last.place), hasMore: last !== undefined }
  })

  api.get('/office/forms/:id/counts', { schema: GET_FORM_COUNTS }, async ({ params, caller }) => {
    await requireOffice(services, caller, params.id)
    const counts = await store.counts.forAuthors(params.id)
    const document = await store.formVersions.newestDocument(params.id)
    const steps = document ? writtenSteps(document) : []
    const { root } = readFields(document)
    return {
      ...counts,
      stopped: counts.stopped.map((stop) => ({ ...stop, labels: steps[stop.step - 1]?.labels })),
      returned: counts.returned.map((question) => ({ ...question, names: questionNames(root, question.pointer) })),
    }
  })

  api.get('/office/submissions/:id', { schema: OPEN_SUBMISSION }, async ({ params, caller }, reply) => {
    const stored = await store.submissions.find(params.id)
    if (!stored || !(await isOffice(services, caller, stored.form))) throw notFound()
    await recordOpening(services, caller.user, stored)
    const submission: OfficeSubmission = {
      ...(await describeSubmission(services, stored)),
      user: stored.user,
      cursor: cursorOf({ submitted_at: Date.parse(stored.submittedAt), position: stored.position }),
      files: stored.files,
      revisions: await store.revisions.list(stored),
      accesses: await store.accesses.of(stored),
    }
    await sendSubmission(reply, submission)
  })
}
