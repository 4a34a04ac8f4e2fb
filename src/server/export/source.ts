import { setImmediate as nextTurn } from 'node:timers/promises'
import type { FormDocument } from '../../core/runtime.ts'
import type { Store } from '../store/store.ts'
import { officeRecord, type OfficeRecord } from '../submissions/office-record.ts'

const PAGE = 100

/** What an export is made from. Submissions that arrive after it was opened are left out, and so are later revisions: a
 * format that reads twice must find the same answers. */
export interface ExportSource {
  newest: FormDocument | undefined
  document(version: string): Promise<FormDocument>
  /** Every submission, oldest first, with one page in memory. `step` names this reading in the progress. */
  records(step: string): AsyncIterable<OfficeRecord>
}

export type OnProgress = (step: string, done: number, total: number) => void

export async function openSource(store: Store, form: string, onProgress?: OnProgress): Promise<ExportSource> {
  const lastEvent = await store.events.last()
  const { count, last } = await store.submissions.extent(form)
  return {
    newest: await store.formVersions.newestDocument(form),
    document: (version) => store.formVersions.document(form, version),
    async *records(step) {
      for (let after = 0, done = 0; after < last;) {
        const page = (await store.submissions.page(form, after, PAGE)).filter(({ position }) => position <= last)
        for (const stored of page) yield officeRecord(await store.revisions.asOf(stored, lastEvent))
        after = page.at(-1)?.position ?? last
        onProgress?.(step, (done += page.length), count)
        // libsql frees a query's native memory only between turns of the event loop.
        await nextTurn()
      }
    },
  }
}
