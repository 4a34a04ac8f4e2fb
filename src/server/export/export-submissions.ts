import type { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { Store } from '../store/store.ts'
import { csv, type CsvOptions } from './csv.ts'
import type { SaveFiles } from './file-saver.ts'
import { openSource, type ExportSource, type OnProgress } from './source.ts'
import { xlsx, type XlsxOptions } from './xlsx.ts'

const CHUNK_LENGTH = 64 * 1024

export const EXPORT_FORMATS = ['xlsx', 'csv', 'jsonl'] as const

export interface ExportOptions extends CsvOptions, XlsxOptions {
  format: (typeof EXPORT_FORMATS)[number]
  onProgress?: OnProgress
}

/** Streams a form's submissions a page at a time, so that memory does not grow with their number. */
export async function exportSubmissions(store: Store, form: string, output: Writable, options: ExportOptions) {
  const source = await openSource(store, form, options.onProgress)
  if (options.format === 'xlsx') return pipeline(xlsx(source, options), output)
  const lines = options.format === 'csv' ? csv(source, options) : jsonLines(source, options.saveFiles)
  return pipeline(inChunks(lines), output)
}

async function* jsonLines(source: ExportSource, saveFiles?: SaveFiles): AsyncIterable<string> {
  for await (const record of source.records('Writing'))
    yield `${JSON.stringify({ ...record, files: (await saveFiles?.(record)) ?? record.files })}\n`
}

async function* inChunks(lines: AsyncIterable<string>): AsyncIterable<string> {
  let chunk = ''
  for await (const line of lines) {
    chunk += line
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield chunk
}
