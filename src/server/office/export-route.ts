import { PassThrough } from 'node:stream'
import { EXPORT_SUBMISSIONS } from '../../contract/api/office-page.ts'
import { DEFAULT_LANGUAGE } from '../../core/runtime.ts'
import { describeError } from '../errors.ts'
import { exportSubmissions } from '../export/export-submissions.ts'
import { INERT_POLICY } from '../../contract/security-policy.ts'
import type { App } from '../http/app-type.ts'
import { CSP } from '../http/security-headers.ts'
import type { Services } from '../services.ts'
import { attachmentHeader } from '../uploads/file-name.ts'
import { requireOffice } from './permissions.ts'
import { recordReading } from './record-reading.ts'

const MEDIA_TYPES = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv; charset=utf-8',
  jsonl: 'application/jsonl; charset=utf-8',
}

export function exportRoute(api: App, services: Services) {
  const { store } = services
  const options = { schema: EXPORT_SUBMISSIONS, exposeHeadRoute: false }

  api.get('/office/forms/:id/export', options, async ({ params, query, caller, log }, reply) => {
    const { id: form } = params
    const { format, language = DEFAULT_LANGUAGE, delimiter = ',' } = query
    await requireOffice(services, caller, form)
    const { last } = await store.submissions.extent(form)
    const subject = { first: 1, last }
    await recordReading(services, { user: caller.user, action: 'exported', detail: format, form, subject })

    // A failure destroys the stream, and with it the connection, so half a file is never taken for a whole one.
    const output = new PassThrough()
    const decimal = delimiter === ';' ? ',' : '.'
    exportSubmissions(store, form, output, { format, language, delimiter, decimal }).catch((error: unknown) => {
      log.warn({ reason: describeError(error) }, 'A download was not finished')
      output.destroy(new Error(describeError(error)))
    })
    const headers = { 'content-disposition': attachmentHeader(`${form}.${format}`), [CSP]: INERT_POLICY }
    return reply.headers(headers).type(MEDIA_TYPES[format]).send(output)
  })
}
