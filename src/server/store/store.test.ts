import { randomUUID } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { describe, expect, it, onTestFinished } from 'vitest'
import { tempFolder } from '../test-support/cleanup.ts'
import { newDatabase, POSTGRES_URL, query } from '../test-support/postgres.ts'
import { openStore, type Store } from './store.ts'
import { UploadSwept, type NewSubmission } from './submissions.ts'

const OWNER = { user: 'شیلان', form: 'permit' }
const LATER = Date.now() + 1e9

const submission = (key: string, more?: Partial<NewSubmission>): NewSubmission => ({
  ...OWNER,
  version: 'v1',
  idempotencyKey: key,
  fingerprint: 'f',
  answers: { key },
  files: [],
  ...more,
})

async function addUpload(store: Store, user = OWNER.user) {
  const file = { id: randomUUID(), name: 'a.png', type: 'image/png', size: 3_000_000_000 }
  const pending = { accept: null, token_digest: 't', url_expires_at: 0, file_key: null, held_at: Date.now() }
  const row = { ...file, ...pending, user_id: user, form_id: OWNER.form, holder: 'loose', staged: 0 } as const
  return { ...file, pointer: '/photo', isAdded: await store.uploads.add(row, 9e9) }
}

const times = <Result>(count: number, run: (index: number) => Promise<Result>) =>
  Promise.all(Array.from({ length: count }, (_, index) => run(index)))

for (const engine of ['SQLite', 'PostgreSQL']) {
  describe.skipIf(engine === 'PostgreSQL' && !POSTGRES_URL)(`the store on ${engine}`, () => {
    async function setUp() {
      const postgres = engine === 'PostgreSQL' ? { url: await newDatabase(), poolSize: 10 } : undefined
      const settings = { dataDir: tempFolder(), postgres }
      const open = () => openStore(settings).then((store) => (onTestFinished(store.close), store))
      const store = await open()
      await store.formVersions.save({ id: 'permit', version: 'v1', document: { schema: {} }, labels: { en: 'Permit' } })
      return { store, open }
    }

    it('is migrated once, and gives answers back exactly, to another connection too', async () => {
      const { store, open } = await setUp()
      const answers = { z: 'a\0b', a: '\ud83d', "'; drop table drafts; --": [0.1, 2 ** 53 - 1, null, false, 'ڕ😀'] }
      const { id } = await store.submissions.add(submission('k', { answers }))
      await store.drafts.save(OWNER, { version: 'v1', answers })
      const second = await open()
      expect([store.migrated, second.migrated]).toEqual([
        ['0001-first-tables', '0002-personal-data', '0003-after-sending', '0004-webhooks', '0005-scanning'],
        [],
      ])
      expect(JSON.stringify((await second.submissions.find(id))?.answers)).toBe(JSON.stringify(answers))
      expect(JSON.stringify((await second.drafts.find(OWNER))?.answers)).toBe(JSON.stringify(answers))
      expect(await second.submissions.listOf(OWNER.user)).toMatchObject([{ id, labels: { en: 'Permit' } }])
    })

    it('keeps one submission a key, and pages through the rest in order', async () => {
      const { store } = await setUp()
      const added = await times(40, (index) => store.submissions.add(submission(`key ${index % 10}`)))
      expect(new Set(added.map(({ id }) => id)).size).toBe(10)
      const first = await store.submissions.page('permit', 0, 6)
      const rest = await store.submissions.page('permit', first.at(-1)?.position ?? 0, 6)
      expect(new Set([...first, ...rest].map(({ id }) => id))).toEqual(new Set(added.map(({ id }) => id)))
      expect([first.length, rest.length]).toEqual([6, 4])
    })

    it('shows every submission to a reader who pages on while several replicas write', async () => {
      const { store, open } = await setUp()
      const writers = [store, await open(), await open()]
      const writing = times(30, async (round) => {
        const writer = writers[round % 3] ?? store
        for (let count = 0; count < 6; count++) await writer.submissions.add(submission(`${round} ${count}`))
      })
      let isDone = false
      void writing.finally(() => (isDone = true))
      const seen: number[] = []
      const readOn = async () =>
        (await store.submissions.page('permit', seen.at(-1) ?? 0, 500)).map((row) => row.position)
      while (!isDone) seen.push(...(await nextTurn().then(readOn)))
      expect([...seen, ...(await readOn())]).toHaveLength(180)
    })

    it('lets one of several writers have a draft, a record or the right to refresh', async () => {
      const { store } = await setUp()
      const winners = async (run: (index: number) => Promise<unknown>) => (await times(8, run)).filter(Boolean)
      const save = (replaces?: string) => () => store.drafts.save(OWNER, { version: 'v1', answers: {} }, replaces)
      const created = await winners(save())
      expect([created.length, (await winners(save(String(created[0])))).length]).toEqual([1, 1])

      await store.records.put('sign-in', 'a', 'value', LATER)
      expect(await winners(() => store.records.take('sign-in', 'a'))).toEqual(['value'])
      expect(new Set(await times(8, () => store.records.lasting('demo', 'key', randomUUID))).size).toBe(1)

      await store.sessions.add({
        id_digest: 's',
        sealed: '',
        created_at: 0,
        used_at: 0,
        refresh_at: 5,
        locked_until: 0,
      })
      const locks = async (now: number) => (await winners(() => store.sessions.lock('s', now, now + 10))).length
      // Not due yet; due; still leased; and the lease of a replica that died has run out.
      expect([await locks(4), await locks(5), await locks(14), await locks(15)]).toEqual([0, 1, 0, 1])

      const { id } = await addUpload(store)
      expect(
        await winners((index) =>
          store.uploads.settle(id, { file_key: `key-${index}`, type: 'image/png', name: 'a.png' }),
        ),
      ).toHaveLength(1)
    })

    it("keeps a user's uploads within the quota when several replicas add 150 at once", async () => {
      const { store, open } = await setUp()
      const replicas = [store, await open(), await open()]
      const uploads = await times(150, (index) => addUpload(replicas[index % 3] ?? store))
      expect(uploads.filter(({ isAdded }) => isAdded)).toHaveLength(3)
    })

    it("holds the uploads that a draft or a submission names, and not another user's", async () => {
      const { store } = await setUp()
      const [dropped, drafted, sent] = [await addUpload(store), await addUpload(store), await addUpload(store)]
      const foreign = await addUpload(store, 'someone else')
      const swept = async () => (await store.uploads.claimLoose(LATER)).map(({ id }) => id).sort()
      expect((await addUpload(store)).isAdded).toBe(false)

      const etag = await store.drafts.save(OWNER, { version: 'v1', answers: [dropped.id] })
      await store.drafts.save(OWNER, { version: 'v1', answers: [drafted.id, sent.id, foreign.id] }, etag)
      expect(await swept()).toEqual([dropped.id, foreign.id].sort())
      await store.submissions.add(submission('k', { files: [sent, sent] }))
      expect(await swept()).toEqual([dropped.id, foreign.id, drafted.id].sort())
    })

    it('stores nothing of a submission whose upload was swept, and all of those sent beside it', async () => {
      const { store } = await setUp()
      const file = await addUpload(store)
      await store.uploads.claimLoose(LATER)
      await store.drafts.save(OWNER, { version: 'v1', answers: {} })
      const sent = [submission('a', { user: 'a' }), submission('b', { files: [file] }), submission('c', { user: 'c' })]
      const outcomes = await Promise.allSettled(sent.map((each) => store.submissions.add(each)))
      expect(outcomes).toMatchObject([
        { status: 'fulfilled' },
        { reason: expect.any(UploadSwept) },
        { status: 'fulfilled' },
      ])
      expect((await store.submissions.page('permit', 0, 9)).map(({ user }) => user).sort()).toEqual(['a', 'c'])
      expect(await store.drafts.find(OWNER)).toBeDefined()
    })

    it('grants and revokes invitations, and forgets only what has expired', async () => {
      const { store } = await setUp()
      const { invitations, sessions, records } = store
      expect([await invitations.grant('permit', 'a'), await invitations.grant('permit', 'a')]).toEqual([true, false])
      expect(await invitations.list('permit')).toEqual([{ form: 'permit', user: 'a', grantedAt: expect.any(Number) }])
      expect([await invitations.revoke('permit', 'a'), await invitations.revoke('permit', 'a')]).toEqual([true, false])

      const lifetimes = { idle: [9, 1], old: [1, 9], live: [9, 9] } as const
      for (const [id, [created_at, used_at]] of Object.entries(lifetimes)) {
        await sessions.add({ id_digest: id, sealed: '', created_at, used_at, refresh_at: null, locked_until: 0 })
      }
      await sessions.removeExpired(5, 5)
      expect((await Promise.all(Object.keys(lifetimes).map(sessions.find))).map(Boolean)).toEqual([false, false, true])
      await records.put('sign-in', 'a', 'value', LATER)
      await records.lasting('demo', 'key', () => 'kept')
      await records.removeExpired(LATER)
      expect([await records.find('sign-in', 'a'), await records.find('demo', 'key')]).toEqual([undefined, 'kept'])
    })
  })
}

describe.skipIf(!POSTGRES_URL)('opening PostgreSQL', () => {
  it('migrates once when several do it at once, and refuses the tables of a newer version', async () => {
    const settings = { dataDir: '', postgres: { url: await newDatabase(), poolSize: 2 } }
    const stores = await times(5, () => openStore(settings))
    await Promise.all(stores.map((store) => store.close()))
    expect(stores.flatMap((store) => store.migrated)).toEqual([
      '0001-first-tables',
      '0002-personal-data',
      '0003-after-sending',
      '0004-webhooks',
      '0005-scanning',
    ])

    await query(settings.postgres.url, "insert into daxwaz_migrations values ('9999-later', '2999-01-01T00:00:00Z')")
    await expect(openStore(settings)).rejects.toThrow(/^DATABASE__URL .* newer version/)
  })
})
