import type { FormDocument, Labels } from '../../core/runtime.ts'
import type { Database } from './tables.ts'

export interface FormVersion {
  id: string
  version: string
  document: FormDocument
  labels: Labels
}

export function formVersionStore(db: Database) {
  const lastSaved = new Map<string, string>()
  const ofForm = (form: string) => db.selectFrom('form_versions').where('form_id', '=', form)
  return {
    /** Also makes it the newest, for an author who goes back to an earlier version. */
    async save({ id, version, document, labels }: FormVersion) {
      if (lastSaved.get(id) === version) return
      const newest = await ofForm(id).select(['version', 'created_at']).orderBy('created_at', 'desc').executeTakeFirst()
      // Writing only for a change lets a server start on a database that is locked, full or read-only.
      if (newest?.version !== version) {
        const texts = { document: JSON.stringify(document), labels: JSON.stringify(labels) }
        const created_at = Math.max(Date.now(), (newest?.created_at ?? 0) + 1)
        await db
          .insertInto('form_versions')
          .values({ form_id: id, version, ...texts, created_at })
          .onConflict((conflict) => conflict.columns(['form_id', 'version']).doUpdateSet({ created_at }))
          .execute()
      }
      lastSaved.set(id, version)
    },

    async document(form: string, version: string): Promise<FormDocument> {
      const row = await ofForm(form).select('document').where('version', '=', version).executeTakeFirstOrThrow()
      return JSON.parse(row.document) as FormDocument
    },

    async find(form: string, version: string): Promise<FormDocument | undefined> {
      const row = await ofForm(form).select('document').where('version', '=', version).executeTakeFirst()
      return row && (JSON.parse(row.document) as FormDocument)
    },

    async newestDocument(form: string): Promise<FormDocument | undefined> {
      const row = await ofForm(form).select('document').orderBy('created_at', 'desc').limit(1).executeTakeFirst()
      return row && (JSON.parse(row.document) as FormDocument)
    },

    async newestLabels(form: string): Promise<Labels> {
      const row = await ofForm(form).select('labels').orderBy('created_at', 'desc').limit(1).executeTakeFirst()
      return JSON.parse(row?.labels ?? '{}') as Labels
    },

    /** Every form that was ever offered, whether or not its file is still there. */
    async formIds(): Promise<string[]> {
      const rows = await db.selectFrom('form_versions').select('form_id').distinct().orderBy('form_id').execute()
      return rows.map((row) => row.form_id)
    },
  }
}
