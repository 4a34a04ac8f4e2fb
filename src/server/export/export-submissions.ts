import { stringify } from 'csv-stringify/sync'
import type { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Store } from '../store/store.ts'
import type { StoredSubmission } from '../store/submissions.ts'
import { officeRecord } from '../submissions/office-record.ts'
import { Shape } from './columns.ts'
import { csvCell, type Delimiter } from './csv-cell.ts'
import type { SaveFiles } from './file-saver.ts'

const PAGE = 100
const BYTE_ORDER_MARK = '\ufeff'
const OWN_COLUMNS = ['reference', 'submittedAt', 'user', 'version', 'id'] as const

interface ExportOptions {
  format: 'csv' | 'jsonl'
  delimiter: Delimiter
  saveFiles?: SaveFiles
}

/** Streams a form's submissions a page at a time, so that memory does not grow with their number. */
export function exportSubmissions(store: Store, form: string, output: Writable, options: ExportOptions): Promise<void> {
  return pipeline(options.format === 'csv' ? csv(store, form, options) : jsonLines(store, form, options), output)
}

async function* pages(store: Store, form: string, upTo = Infinity): AsyncIterable<StoredSubmission[]> {
  for (let after = 0; after < upTo;) {
    const page = (await store.submissions.page(form, after, PAGE)).filter(({ position }) => position <= upTo)
    yield page
    after = page.at(-1)?.position ?? upTo
    // libsql frees a query's native memory only between turns of the event loop.
    await nextTurn()
  }
}

async function* jsonLines(store: Store, form: string, { saveFiles }: ExportOptions): AsyncIterable<string> {
  for await (const page of pages(store, form)) {
    let lines = ''
    for (const record of page.map(officeRecord)) {
      lines += `${JSON.stringify({ ...record, files: (await saveFiles?.(record)) ?? record.files })}\n`
    }
    yield lines
  }
}

/** Reads everything twice: the headings come first, and depend on the longest list and on every version. */
async function* csv(store: Store, form: string, { delimiter, saveFiles }: ExportOptions): AsyncIterable<string> {
  const shape = new Shape()
  shape.addSchema((await store.formVersions.newestDocument(form))?.schema)
  let last = 0
  for await (const page of pages(store, form)) {
    for (const { answers } of page) shape.addAnswers(answers)
    last = page.at(-1)?.position ?? last
  }
  const columns = shape.columns()
  const write = (rows: unknown[][]) =>
    stringify(
      rows.map((row) => row.map((value) => csvCell(value, delimiter))),
      { delimiter, record_delimiter: 'windows', quoted_match: /[,;\t\r\n]/ },
    )

  const taken: readonly string[] = OWN_COLUMNS
  const headings = columns.map(({ heading }) => (taken.includes(heading) ? `answers.${heading}` : heading))
  // Without the mark, Excel reads UTF-8 as the local code page.
  yield BYTE_ORDER_MARK + write([[...OWN_COLUMNS, ...headings]])

  for await (const page of pages(store, form, last)) {
    const rows: unknown[][] = []
    for (const record of page.map(officeRecord)) {
      const paths = new Map<unknown, string | undefined>((await saveFiles?.(record))?.map(({ id, path }) => [id, path]))
      const answers = columns.map((column) => column.valueIn(record.answers)).map((value) => paths.get(value) ?? value)
      rows.push([...OWN_COLUMNS.map((name) => record[name]), ...answers])
    }
    yield write(rows)
  }
}
