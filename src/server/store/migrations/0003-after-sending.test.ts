import { sql } from 'kysely'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { tempFolder } from '../../test-support/cleanup.ts'
import { newDatabase, POSTGRES_URL } from '../../test-support/postgres.ts'
import { connectPostgres } from '../postgres.ts'
import { connectSqlite, SQLITE_FILE } from '../sqlite.ts'
import { openStore } from '../store.ts'
import { firstTables } from './0001-first-tables.ts'

const AS_FIRST_RELEASED = [
  'create table daxwaz_migrations (name varchar(255) primary key, timestamp varchar(255) not null)',
  "insert into daxwaz_migrations values ('0001-first-tables', '2020-01-01T00:00:00.000Z')",
  "insert into form_versions values ('permit', 'v', '{}', '{}', 1)",
  `insert into submissions (id, reference, form_id, version, user_id, idempotency_key, fingerprint, answers, files, submitted_at)
    values ('s', '111-222-333', 'permit', 'v', 'Shilan', 'k', 'f', '{"name":"کاروان\\u0000"}', '[]', 1000)`,
  `insert into drafts values ('Shilan', 'permit', 'v', 'tag', 1, '{"name":"b"}')`,
]

for (const engine of ['SQLite', 'PostgreSQL']) {
  describe.skipIf(engine === 'PostgreSQL' && !POSTGRES_URL)(`what version 0.1.0 stored on ${engine}`, () => {
    it('is received, at revision 1, and can be found and answered', async () => {
      const dataDir = tempFolder()
      const postgres = engine === 'PostgreSQL' ? { url: await newDatabase(), poolSize: 2 } : undefined
      const old = postgres ? connectPostgres(postgres) : connectSqlite(join(dataDir, SQLITE_FILE))
      await firstTables(old.db, old.engine)
      for (const statement of AS_FIRST_RELEASED) await sql.raw(statement).execute(old.db)
      await old.db.destroy()

      const store = await openStore({ dataDir, postgres })
      onTestFinished(store.close)
      const stored = await store.submissions.find('s')
      expect(stored).toMatchObject({ status: 'received', revision: 1, owed: {}, answers: { name: 'کاروان\u0000' } })
      expect(await store.events.history(stored)).toEqual([{ status: 'received', at: '1970-01-01T00:00:01.000Z' }])
      expect(await store.drafts.find(stored)).toEqual({ version: 'v', etag: 'tag', answers: { name: 'b' } })
      expect(await store.listForOffice({ form: 'permit', search: 'كاروان', order: 'newest', limit: 5 })).toHaveLength(1)
      expect(await store.counts.forAuthors('permit')).toMatchObject({ began: 2, sent: 1 })
      await store.statuses.change(stored, { status: 'approved' }, { by: 'clerk' })
      expect(await store.events.page(0, 5)).toMatchObject([{ event: { submission: 's', status: 'approved' } }])
    })
  })
}
