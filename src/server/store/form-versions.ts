import type { FormDocument } from '../../core/form.ts'
import type { Labels } from '../../core/labels.ts'
import type { Database } from './tables.ts'

export interface FormVersion {
  id: string
  version: string
  document: FormDocument
  labels: Labels
}

export function formVersionStore(db: Database) {
  const saved = new Set<string>()
  const ofForm = (form: string) => db.selectFrom('form_versions').where('form_id', '=', form)
  return {
    async save({ id, version, document, labels }: FormVersion) {
      const key = `${id}/${version}`
      if (saved.has(key)) return
      const texts = { document: JSON.stringify(document), labels: JSON.stringify(labels) }
      await db
        .insertInto('form_versions')
        .values({ form_id: id, version, ...texts, created_at: Date.now() })
        .onConflict((conflict) => conflict.doNothing())
        .execute()
      saved.add(key)
    },

    async document(form: string, version: string): Promise<FormDocument> {
      const row = await ofForm(form).select('document').where('version', '=', version).executeTakeFirstOrThrow()
      return JSON.parse(row.document) as FormDocument
    },

    async newestDocument(form: string): Promise<FormDocument | undefined> {
      const row = await ofForm(form).select('document').orderBy('created_at', 'desc').limit(1).executeTakeFirst()
      return row && (JSON.parse(row.document) as FormDocument)
    },

    /** Every form that was ever offered, whether or not its file is still there. */
    async formIds(): Promise<string[]> {
      const rows = await db.selectFrom('form_versions').select('form_id').distinct().orderBy('form_id').execute()
      return rows.map((row) => row.form_id)
    },
  }
}
