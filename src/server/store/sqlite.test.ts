import { Kysely, Migrator, SqliteDialect, sql } from 'kysely'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { HOUR, MINUTE, SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { serveCitizen } from '../test-support/office.ts'
import { leaveTraces, openSqlite, sqliteBytes } from '../test-support/storage.ts'
import { connect } from './connect.ts'
import { firstTables } from './migrations/0001-first-tables.ts'
import { openStore } from './store.ts'
import { writeCheck } from './write-check.ts'

const OWNER = { user: 'Shilan', form: 'permit' }

async function open(dataDir: string) {
  const store = await openStore({ dataDir })
  onTestFinished(store.close)
  return store
}

describe('while another program holds the lock', () => {
  it.each([
    ['is new', 0],
    ['is due to be noted as used', 2 * MINUTE],
    ['is due for a refresh', 2 * HOUR],
  ])('a write waits for it, and reads go on in a session that %s', async (_state, ms) => {
    const { server, citizen } = await serveCitizen({ SESSION__IDLE_MINUTES: '600' })
    const { photo, receipt } = await leaveTraces(citizen, 'before')
    skipAhead(ms)
    const other = openSqlite(server.dataDir)
    other.exec('begin immediate')

    const answered = vi.fn()
    const sending = citizen.submit('permit', { name: 'during' }).finally(answered)
    const paths = ['/health', '/auth/userinfo', '/api/forms', '/api/forms/permit', '/api/forms/licence/draft']
    for (const path of [...paths, `/api/submissions/${receipt.id}`, `/api/uploads/${photo}/content`]) {
      expect([path, (await citizen.get(path)).status]).toEqual([path, 200])
    }
    // Had a read waited for the lock, the write would have run out of time by now.
    expect(answered).not.toHaveBeenCalled()
    other.exec('rollback')
    expect((await sending).status).toBe(201)
  })

  it('the database can be opened and read, and a write gives up in the end', async () => {
    const dataDir = tempFolder()
    await (await open(dataDir)).invitations.grant('permit', 'a')
    const other = openSqlite(dataDir)
    other.exec('begin immediate')
    const store = await open(dataDir)
    expect(await store.invitations.formsOf('a')).toEqual(['permit'])

    let now = performance.now()
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += SECOND))
    onTestFinished(() => clock.mockRestore())
    await expect(store.invitations.grant('permit', 'b')).rejects.toThrow(StorageUnavailable)
    other.exec('rollback')
    expect(await store.invitations.grant('permit', 'b')).toBe(true)
  })
})

describe('what is deleted from SQLite', () => {
  const isReadable = (dataDir: string, text: string) => sqliteBytes(dataDir).includes(text)

  it.each(['discarded', 'sent'])('is gone from the file and its log once a draft is %s', async (how) => {
    const { server, citizen } = await serveCitizen()
    const path = '/api/forms/permit/draft'
    const save = (name: string, headers: Record<string, string>) =>
      citizen.send('PUT', path, { version: 'v', answers: { name } }, headers)
    const first = await save('first-secret '.repeat(2000), { 'if-none-match': '*' })
    await save('second-secret', { 'if-match': first.headers.get('etag') ?? '' })
    expect(isReadable(server.dataDir, 'second-secret')).toBe(true)

    await (how === 'sent' ? citizen.submit('permit', { name: 'other' }) : citizen.send('DELETE', path))
    await vi.waitFor(() => expect(isReadable(server.dataDir, '-secret')).toBe(false), 10_000)
  })

  it('goes from the log once another program has stopped reading', async () => {
    const dataDir = tempFolder()
    const { drafts } = await open(dataDir)
    await drafts.save(OWNER, { version: 'v', answers: 'a-secret' })
    const other = openSqlite(dataDir)
    other.exec('begin; select count(*) from drafts')
    await drafts.remove(OWNER)
    expect(isReadable(dataDir, 'a-secret')).toBe(true)
    other.exec('rollback')
    await vi.waitFor(() => expect(isReadable(dataDir, 'a-secret')).toBe(false), 10_000)
  })

  it('was never, as a draft, on the pages between which SQLite moves rows', async () => {
    const dataDir = tempFolder()
    const store = await open(dataDir)
    for (let size = 0; size < 9000; size += 300) {
      await store.drafts.save({ ...OWNER, user: `u${size}` }, { version: 'v', answers: `a-secret${'x'.repeat(size)}` })
    }
    const pagesWithAnswers = `select distinct pagetype from dbstat join sqlite_dbpage on pgno = pageno
      where instr(data, cast('a-secret' as blob))`
    expect(openSqlite(dataDir).prepare(pagesWithAnswers).all()).toEqual([{ pagetype: 'overflow' }])
  })

  it('includes what version 0.1.0 left in freed pages, and nothing that it kept', async () => {
    const dataDir = tempFolder()
    const old = openSqlite(dataDir)
    old.exec('pragma journal_mode = wal')
    const db = new Kysely({ dialect: new SqliteDialect({ database: old as never }) })
    await new Migrator({
      db,
      provider: { getMigrations: async () => ({ '0001-first-tables': { up: (trx) => firstTables(trx, 'sqlite') } }) },
      migrationTableName: 'daxwaz_migrations',
      migrationLockTableName: 'daxwaz_migration_lock',
    }).migrateToLatest()
    const addDraft = old.prepare("insert into drafts values (?, 'permit', 'v', 'tag', 1, ?)")
    addDraft.run('Shilan', '{"name":"شیلان"}')
    addDraft.run('Azad', JSON.stringify('a-secret '.repeat(50_000)))
    const file = { id: 'u', name: 'photo.hta', type: 'image/png', size: 1, pointer: '/photo' }
    old.exec(`delete from drafts where user_id = 'Azad';
      insert into form_versions values ('permit', 'v', '{}', '{}', 1);
      insert into submissions values (7, 's', 'r', 'permit', 'v', 'Shilan', 'k', 'f', '{}', '${JSON.stringify([file])}', 1);
      insert into uploads values ('u', 'Shilan', 'permit', 'photo.hta', 'image/png', 1, null, 't', 1, 'k', 'submission', 1, 0);
      pragma wal_checkpoint(truncate)`)
    expect(isReadable(dataDir, 'a-secret')).toBe(true)

    const store = await open(dataDir)
    expect(isReadable(dataDir, 'a-secret')).toBe(false)
    expect(await store.drafts.find(OWNER)).toEqual({ version: 'v', etag: 'tag', answers: { name: 'شیلان' } })
    expect(await store.submissions.find('s')).toMatchObject({ position: 7, files: [{ ...file, name: 'photo.png' }] })
    expect(await store.uploads.find('u')).toMatchObject({ name: 'photo.png' })
  })
})

describe('a database that is full', () => {
  it('refuses a write whole, and fails the check until a large one would fit again', async () => {
    const connection = await connect({ dataDir: tempFolder() })
    const { db } = connection
    onTestFinished(() => db.destroy())
    const check = writeCheck(connection)
    const add = (id: string, value: string, to = db) =>
      to.insertInto('records').values({ kind: 'k', id, value, expires_at: 0 }).execute()
    await check()

    await sql`pragma max_page_count = 60`.execute(db)
    const adding = db
      .transaction()
      .execute(async (trx) => [await add('a', '', trx), await add('b', 'x'.repeat(1e6), trx)])
    await expect(adding).rejects.toThrow(/unavailable.*full/)
    expect(await db.selectFrom('records').select('id').execute()).toEqual([])
    await add('short', '')
    await expect(check()).rejects.toThrow(/full/)

    await sql`pragma max_page_count = 10000`.execute(db)
    await expect(check()).resolves.toBeUndefined()
  })
})
