import { describe, expect, it, onTestFinished } from 'vitest'
import { tempFolder } from '../test-support/cleanup.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { tablesOn } from './catalog.ts'
import { connect } from './connect.ts'

for (const engine of ['SQLite', 'PostgreSQL']) {
  describe.skipIf(engine === 'PostgreSQL' && !POSTGRES_URL)(`the catalog on ${engine}`, () => {
    it('has every table that the migrations make, with its counter and its ties to a user and a submission', async () => {
      const postgres = engine === 'PostgreSQL' ? { url: await newDatabase(), poolSize: 1 } : undefined
      const { db } = await connect({ dataDir: tempFolder(), postgres })
      onTestFinished(() => db.destroy())
      const tables = (await db.introspection.getTables()).filter(({ name }) => !name.startsWith('daxwaz_migration'))

      const made = tables.map(({ name, columns }) => {
        const column = (wanted: string) => columns.find((each) => each.name === wanted)?.name ?? null
        const submission = column(name === 'submissions' ? 'id' : 'submission_id')
        return [
          name,
          { user: column('user_id'), submission, counter: columns.find((each) => each.isAutoIncrementing)?.name },
        ]
      })
      const listed = tablesOn(postgres ? 'postgres' : 'sqlite').map(({ name, user, submission, counter }) => [
        name,
        { user, submission, counter },
      ])
      expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(made))
    })
  })
}
