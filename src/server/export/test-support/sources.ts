import { buffer } from 'node:stream/consumers'
import type { JsonObject } from '../../../core/json.ts'
import type { Language } from '../../../core/languages.ts'
import type { ExportSource } from '../source.ts'
import { xlsx } from '../xlsx.ts'

/** Versions of a form, oldest first, each with the answers that were sent with it. References are R1, R2 and so on. */
export function sourceOf(...versions: [schema: JsonObject, ...answers: unknown[]][]): ExportSource {
  const documents = versions.map(([schema]) => ({ schema }))
  const sent = versions.flatMap(([, ...all], index) => all.map((answers) => ({ answers, version: `v${index}` })))
  return {
    newest: documents.at(-1),
    document: async (version) => documents[Number(version.slice(1))] ?? { schema: {} },
    async *records() {
      const same = {
        submittedAt: '2026-01-01T21:00:00.000Z',
        form: 'permit',
        user: 'Shilan',
        files: [],
        status: 'received' as const,
        revision: 1,
        owed: [],
        verified: [],
      }
      yield* sent.map((one, index) => ({ ...same, ...one, id: `id${index + 1}`, reference: `R${index + 1}` }))
    },
  }
}

/** The same source, with these answers of its first submission verified. */
export function withVerified(source: ExportSource, verified: string[]): ExportSource {
  return {
    ...source,
    async *records(step) {
      for await (const record of source.records(step))
        yield record.reference === 'R1' ? { ...record, verified } : record
    },
  }
}

export const workbookOf = (source: ExportSource, language: Language = 'en') => buffer(xlsx(source, { language }))

export const group = (properties: JsonObject) => ({ type: 'object', properties })
export const list = (items: JsonObject) => ({ type: 'array', items })

/** Texts that a spreadsheet would run, or take for a value. */
export const RISKY_TEXTS = [
  ...'=1+1|+964750|-2+3|@SUM(A1)|12/5|1.10|1,5|1.125|1,125|1-2|1 1/2|9:30|50%|(5)|$5|5 €|MARCH1|Jan 5|5. Mai'.split(
    '|',
  ),
  ...'1.2.2020|3 pm|007|0750 123|12E5|1e3|123456789012345678|٠٧٥٠|TRUE|wahr|#N/A|2020-01-02T03:04:05|5-|.5|5.'.split(
    '|',
  ),
  ...['House 12', '123-456-789', 'هەولێر', 'a "b", c; d', '<a>&amp;</a>', '😀', '_x000D_', '_xA_'],
]
