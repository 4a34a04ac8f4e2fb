import { describe, expect, it } from 'vitest'
import { DAY } from '../durations.ts'
import { openSource } from '../export/source.ts'
import { clearExpired } from '../housekeeping.ts'
import { erasePerson } from '../people/erase-person.ts'
import { showPerson } from '../people/show-person.ts'
import { signIn } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { formsFolder, PERMIT, png, serveCitizen, writeForm } from '../test-support/office.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { filesIn, sqliteBytes } from '../test-support/storage.ts'

const STEPS = Object.entries({ Name: ['name'], Age: ['age'], Rest: ['nationalId', 'photo', 'paper', 'children'] }).map(
  ([en, fields]) => ({ __labels: { en, ckb: 'هەنگاو', ar: 'خطوة' }, fields }),
)
const TIMELY = {
  type: 'object',
  properties: { day: { type: 'string', format: 'date', __metadata: { __timeliness: { on_or_after: 'today' } } } },
}

for (const engine of ['SQLite', 'PostgreSQL']) {
  describe.skipIf(engine === 'PostgreSQL' && !POSTGRES_URL)(`the office on ${engine}`, () => {
    async function setUp() {
      const formsDir = formsFolder()
      writeForm(formsDir, 'permit', { ...PERMIT, __metadata: { __steps: STEPS } })
      writeForm(formsDir, 'timely', TIMELY)
      const env = { DATABASE__URL: engine === 'SQLite' ? undefined : await newDatabase(), SUBMISSIONS__KEEP_DAYS: '30' }
      const { server, citizen } = await serveCitizen(env, { formsDir })
      const clerk = await signIn(server.url, 'office')
      return {
        ...{ server, citizen, clerk },
        send: async (answers: object) => (await citizen.submit('permit', answers)).body,
        giveBack: (id: string, pointers = ['/name']) =>
          clerk.send('POST', `/api/submissions/${id}/status`, { status: 'returned', message: 'secret-note', pointers }),
        correct: (id: string, answers: object, by = citizen) =>
          by.send('POST', `/api/submissions/${id}/revisions`, { version: 'v', answers }, { 'idempotency-key': 'k' }),
        list: async (query: object) =>
          (await clerk.get(`/api/office/forms/permit/submissions?${new URLSearchParams(query)}`)).body,
      }
    }

    it('pages, filters and finds, by the latest answers', async () => {
      const { citizen, clerk, send, giveBack, correct, list } = await setUp()
      const a = await send({ name: 'کاروان عەلی', age: 41 })
      const b = await send({ name: 'Zoë 100%\u0000' })
      skipAhead(1000)
      const c = await send({ name: 'کاروان old' })
      const other = (await citizen.submit('licence', { name: 'کاروان' })).body
      await giveBack(b.id)
      await giveBack(c.id)
      await correct(c.id, { name: 'کاروان new' })
      async function all(query: object) {
        const ids = []
        for (let page = { hasMore: true }; page.hasMore; ids.push(...page.submissions.map(({ id }) => id))) {
          page = await list({ ...query, limit: 1, ...(page.cursor && { after: page.cursor }) })
        }
        return ids
      }
      const { cursor } = (await clerk.get(`/api/office/submissions/${b.id}`)).body
      const inArabicDigits = a.reference.replaceAll('-', ' ').replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit])
      for (const [query, found] of [
        [{}, [c, b, a]],
        [{ order: 'oldest' }, [a, b, c]],
        [{ status: 'received' }, [c, a]],
        [{ after: cursor }, [a]],
        [{ after: cursor, order: 'oldest', status: 'received' }, [c]],
        [{ from: c.submittedAt }, [c]],
        [{ before: c.submittedAt }, [b, a]],
        [{ q: inArabicDigits }, [a]],
        [{ q: other.reference }, []],
        [{ q: 'كاروان' }, [c, a]],
        [{ q: 'كاروان', order: 'oldest' }, [a, c]],
        [{ q: '٤١ عەلي' }, [a]],
        [{ q: 'ZOE', status: 'returned' }, [b]],
        [{ q: 'ZOE', status: 'received' }, []],
        [{ q: '%' }, [b]],
        [{ q: 'old' }, []],
      ]) {
        expect(await all(query), JSON.stringify(query)).toEqual(found.map(({ id }) => id))
      }
      expect((await list({ from: 'yesterday' })).status).toBe(400)
      const { forms } = (await clerk.get('/api/office/forms')).body
      expect(forms.find(({ id }) => id === 'permit').counts).toMatchObject({ received: 2, returned: 1, approved: 0 })
    })

    it('finds every match when long answers make a search take several stretches', async () => {
      const { send, list } = await setUp()
      const ids = []
      for (let count = 0; count < 4; count++) ids.push((await send({ name: `${'x'.repeat(700_000)} needle` })).id)
      const found = async (order: string) => (await list({ q: 'needle', order })).submissions.map(({ id }) => id)
      expect([await found('oldest'), await found('newest')]).toEqual([ids, ids.toReversed()])
    })

    it('records who opened and changed what, and downloads the latest revision', async () => {
      const { server, citizen, clerk, send, giveBack, correct } = await setUp()
      const photo = await citizen.upload('permit', '/photo', png())
      const { id } = await send({ name: 'first', photo })
      await giveBack(id)
      const begun = await openSource(server.services.store, 'permit')
      await correct(id, { name: 'second' })
      for await (const record of begun.records('')) expect(record).toMatchObject({ revision: 1, status: 'returned' })
      await clerk.get(`/api/uploads/${photo}/content`)
      expect((await clerk.get('/api/forms/permit/submissions')).body.submissions).toMatchObject([{ revision: 2 }])
      const csv = (await clerk.get('/api/office/forms/permit/export?format=csv')).body
      expect(csv).toMatch(
        /^reference,submittedAt,user,version,id,name,.*,status,revision\r\n.*,second,.*,received,2\r\n$/,
      )
      expect((await clerk.get('/api/office/forms/permit/export?format=xlsx')).body).toMatch(/^PK/)

      const { accesses, revisions } = (await clerk.get(`/api/office/submissions/${id}`)).body
      expect(revisions).toMatchObject([{ revision: 1 }, { revision: 2 }])
      expect(accesses.map(({ user, action, detail = '' }) => `${user} ${action} ${detail}`.trim()).reverse()).toEqual([
        'office changed_status returned',
        'Shilan revised 2',
        `office opened_file ${photo}`,
        'office fetched',
        'office exported csv',
        'office exported xlsx',
        'office opened',
      ])
    })

    it('counts who began, sent and stopped, and what was returned', async () => {
      const { server, citizen, clerk, send, giveBack } = await setUp()
      const begin = (by, answers) => by.send('PUT', '/api/forms/permit/draft', { version: 'v', answers })
      await begin(citizen, { name: 'a' })
      await giveBack((await send({ name: 'a' })).id, ['/children/0/name', '/children/1/name', '/photo'])
      await giveBack((await send({ name: 'b' })).id, ['/photo'])
      await begin(citizen, { name: 'a', age: '4', photo: '' })
      await citizen.send('DELETE', '/api/forms/permit/draft')
      await begin(clerk, { age: '5' })
      await erasePerson(server.services, 'Shilan')
      expect((await clerk.get('/api/office/forms/permit/counts')).body).toEqual({
        began: 4,
        sent: 2,
        stopped: [{ step: 2, labels: expect.objectContaining({ en: 'Age' }), count: 2 }],
        returned: [
          { pointer: '/photo', names: [{ und: 'Photo' }], count: 2 },
          { pointer: '/children/*/name', names: [{ und: 'Children' }, { und: 'Name' }], count: 1 },
        ],
      })
    })

    it('judges a correction by the day of the first sending', async () => {
      const { server, citizen, giveBack, correct } = await setUp()
      const day = new Date(Date.now() + DAY).toISOString().slice(0, 10)
      const { id } = (await citizen.submit('timely', { day })).body
      await giveBack(id, ['/day'])
      skipAhead(10 * DAY)
      const later = await signIn(server.url, 'Shilan')
      expect([(await later.submit('timely', { day })).status, (await correct(id, { day }, later)).status]).toEqual([
        422, 201,
      ])
    })

    it.each(['erasure', 'retention'])('keeps every file until %s, which leaves nothing', async (way) => {
      const { server, citizen, clerk, send, giveBack, correct, list } = await setUp()
      const { services, dataDir } = server
      const upload = () => citizen.upload('permit', '/photo', png())
      const { id } = await send({ name: 'secret-one', photo: await upload() })
      await giveBack(id)
      await correct(id, { name: 'secret-two', photo: await upload() })
      await giveBack(id)
      await citizen.send('PUT', `/api/submissions/${id}/draft`, { version: 'v', answers: { photo: await upload() } })
      await citizen.send('PUT', '/api/forms/permit/draft', { version: 'v', answers: {} })
      await citizen.send('DELETE', '/api/forms/permit/draft')
      const shown = async () => {
        let json = ''
        for await (const piece of showPerson(services.store, 'Shilan')) json += piece
        return json
      }
      expect(await shown()).toMatch(/secret-one[^]*secret-note/)
      await erasePerson(services, 'office')
      const stored = await services.store.submissions.find(id)
      expect((await services.store.accesses.of(stored)).map(({ user }) => user)).toEqual([null, 'Shilan', null])
      clerk.cookies.clear()
      for (const [name, value] of (await signIn(server.url, 'office')).cookies) clerk.cookies.set(name, value)
      expect((await list({ q: 'secret' })).submissions).toHaveLength(1)
      await clearExpired(services, Date.now() + 2 * DAY)
      expect(filesIn(dataDir)).toHaveLength(3)

      if (way === 'erasure') await erasePerson(services, 'Shilan')
      else
        await services.store
          .removeSubmissionsSentBy(Date.now())
          .then(() => clearExpired(services, Date.now() + 2 * DAY))
      expect([filesIn(dataDir), await services.store.events.page(0, 10)]).toEqual([[], []])
      expect(await shown()).not.toContain(id)
      if (engine === 'SQLite')
        await expect
          .poll(() => /secret-?(one|two|note)/.test(sqliteBytes(dataDir).toString()), { timeout: 10_000 })
          .toBe(false)
    })
  })
}
