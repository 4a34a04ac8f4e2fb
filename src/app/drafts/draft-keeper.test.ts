import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { draftIdOf, isDraftUnseen, nextDraftTag } from '../../contract/draft-tags.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import { ApiError } from '../api/client.ts'
import { loadDraft } from '../api/loaders.ts'
import { JsonStorage } from '../environment/json-storage.ts'
import { memoryStorage } from '../environment/static-environment.ts'
import { DraftKeeper } from './draft-keeper.ts'
import { forgetTabCopies, writeTabCopy } from './tab-copy.ts'

let focusedTab
const storage = new JsonStorage(() => focusedTab)

/** An API with one draft. One that is not `aware` has plain tags, and ignores `Draft-ETag`. */
function fakeApi({ aware = true } = {}) {
  const api = { draft: undefined, sent: [], puts: 0, failWith: undefined, losesReply: false, client: undefined }
  const sentAs = (header) => aware && api.sent.find(({ id }) => id === draftIdOf(entityTags(header)[0] ?? ''))?.id
  const stale = (header) => new ApiError(412, { code: 'stale_draft', submission: sentAs(header) || undefined })
  const etag = () => `"${api.draft.tag}"`
  const routes = {
    GET({ headers }) {
      if (sentAs(headers['Draft-ETag'])) throw stale(headers['Draft-ETag'])
      return api.draft ? { body: api.draft, etag: etag().replace(/"$/, '-gzip"') } : {}
    },
    PUT({ headers, body }) {
      if (entityTags(headers['If-Match'])[0] !== api.draft?.tag) throw stale(headers['If-Match'])
      api.draft = { ...body, tag: aware ? nextDraftTag(api.draft?.tag) : crypto.randomUUID() }
      return { etag: etag() }
    },
    DELETE: () => ({}),
    POST({ headers, body: answers }) {
      const [key, tag] = [headers['Idempotency-Key'], headers['Draft-ETag']]
      const earlier = api.sent.find((each) => each.key === key)
      if (earlier && earlier.answers !== answers) throw new ApiError(422, { code: 'idempotency_key_reused' })
      if (earlier) return earlier
      if (sentAs(tag) || (aware && isDraftUnseen(entityTags(tag), api.draft?.tag))) throw stale(tag)
      api.sent.push({ id: draftIdOf(api.draft?.tag ?? crypto.randomUUID()), key, answers })
      api.draft = undefined
      return api.sent.at(-1)
    },
  }
  api.client = {
    environment: { sessionStorage: storage },
    async api(_path, call) {
      if (call.method === 'PUT') api.puts++
      if (api.failWith !== undefined) throw new ApiError(api.failWith)
      const reply = routes[call.method ?? 'GET'](call)
      if (!api.losesReply) return reply
      api.losesReply = false
      throw new ApiError(0)
    },
  }
  return api
}

const focus = (tab) => (focusedTab = tab)
const wait = (ms = 1000) => vi.advanceTimersByTimeAsync(ms)

/** Opens the form in a tab, as a first visit or a reload does. */
async function open(api, tab = memoryStorage(), version = 'v1') {
  focus(tab)
  const keeper = new DraftKeeper(api.client, { id: 'f', version }, 'u', await loadDraft(api.client, 'f'))
  await keeper.save()
  await wait(0)
  return {
    keeper,
    tab,
    async type(answers, ms) {
      focus(tab)
      keeper.change(answers)
      await wait(ms)
    },
    send() {
      focus(tab)
      return keeper.whileSending((headers) => api.client.api('', { method: 'POST', headers, body: keeper.answers }))
    },
  }
}

async function twoDevices(options) {
  const api = fakeApi(options)
  const one = await open(api)
  await one.type('first')
  return { api, one, two: await open(api) }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('saving', () => {
  it('waits for a pause in the typing, but never more than ten seconds', async () => {
    const api = fakeApi()
    const { type, keeper } = await open(api)
    for (let key = 0; key < 19; key++) await type(`text ${key}`, 500)
    expect([api.puts, keeper.status]).toEqual([0, 'saving'])
    await type('last', 500)
    expect([api.puts, keeper.status, api.draft.answers]).toEqual([1, 'saved', 'last'])
  })

  it('tries again after an outage, and knows its own save whose reply was lost', async () => {
    const api = fakeApi()
    const { type, keeper } = await open(api)
    api.losesReply = true
    await type('a')
    expect(keeper.status).toBe('not-saved')
    await type('ab', 6000)
    expect([keeper.status, api.draft.answers]).toEqual(['saved', 'ab'])
  })

  it.each([
    [404, 'tab-only'],
    [413, 'too-large'],
  ])('stops repeating after a %i, and keeps the answers in the tab', async (status, shown) => {
    const api = fakeApi()
    const { type, keeper, tab } = await open(api)
    api.failWith = status
    await type('a', 60_000)
    expect([keeper.status, api.puts]).toEqual([shown, 1])
    expect((await open(api, tab)).keeper.answers).toBe('a')
  })

  it('sees no conflict after a reload in a tag that a proxy altered', async () => {
    const { api, one } = await twoDevices()
    await one.type('unsaved', 0)
    vi.clearAllTimers()
    expect([(await open(api, one.tab)).keeper.status, api.draft.answers]).toEqual(['saved', 'unsaved'])
  })
})

describe.each([{ aware: true }, { aware: false }])('a stale tab, on an API with %o,', (options) => {
  it.each([
    ['theirs', 'further'],
    ['mine', 'first'],
  ])('sends nothing until the citizen keeps %s', async (keep, sent) => {
    const { api, one, two } = await twoDevices(options)
    await two.type('further')
    await expect(one.send()).rejects.toMatchObject({ status: 412 })
    await expect(one.send()).rejects.toMatchObject({ status: 412 })
    expect([one.keeper.status, api.draft.answers, api.sent]).toEqual(['conflict', 'further', []])
    one.keeper.resolve(keep)
    await one.send()
    expect(api.sent).toMatchObject([{ answers: sent }])
  })

  it('that never saw a draft does not send over one', async () => {
    const api = fakeApi(options)
    const [one, two] = [await open(api), await open(api)]
    await two.type('theirs')
    await expect(one.send()).rejects.toMatchObject({ status: 412 })
    expect([one.keeper.status, api.sent]).toEqual(['conflict', []])
  })

  it('sends when the newer draft holds the same answers', async () => {
    const { api, one, two } = await twoDevices(options)
    await two.type('other')
    await two.type('first')
    await one.send()
    expect(api.sent).toHaveLength(1)
  })
})

describe('a draft that was sent from another device', () => {
  async function sentElsewhere() {
    const devices = await twoDevices()
    return { ...devices, receipt: `/submissions/${(await devices.two.send()).id}` }
  }

  it('is not sent again, until the citizen asks for a second form', async () => {
    const { api, one, receipt } = await sentElsewhere()
    await expect(one.send()).rejects.toMatchObject({ status: 412 })
    await expect(one.send()).rejects.toMatchObject({ status: 412 })
    expect(one.keeper).toMatchObject({ status: 'sent', receipt })
    expect(api.sent).toHaveLength(1)
    one.keeper.startAgain()
    await one.send()
    expect(api.sent).toHaveLength(2)
  })

  it('is not brought back by a save or a reload, and what was typed since is kept', async () => {
    const { api, one, receipt } = await sentElsewhere()
    await one.type('later', 60_000)
    for (const { keeper } of [one, await open(api, one.tab)])
      expect(keeper).toMatchObject({ status: 'sent', receipt, answers: 'later' })
    expect(api.draft).toBeUndefined()
  })

  it('leaves an empty form and its receipt, on either device, until a new one is begun', async () => {
    const { api, one, two, receipt } = await sentElsewhere()
    for (const { tab } of [one, two])
      expect((await open(api, tab)).keeper).toMatchObject({ status: 'none', receipt, answers: undefined })
    await (await open(api, two.tab)).type('second')
    expect((await open(api, two.tab)).keeper).toMatchObject({ receipt: undefined, answers: 'second' })
  })

  it('leaves nothing in the tab for the next person', async () => {
    const { two } = await sentElsewhere()
    forgetTabCopies(storage, 'someone else')
    expect(two.tab).toHaveLength(0)
  })

  it('differs from one that expired, which is saved anew', async () => {
    const { api, one } = await twoDevices()
    api.draft = undefined
    await one.type('later')
    expect([one.keeper.status, api.draft.answers]).toEqual(['saved', 'later'])
  })
})

describe('a submission whose reply was lost', () => {
  async function lost() {
    const { api, one } = await twoDevices()
    api.losesReply = true
    await expect(one.send()).rejects.toMatchObject({ status: 0 })
    return { api, one }
  }

  it('gets its receipt after a reload', async () => {
    const { api, one } = await lost()
    expect([await (await open(api, one.tab)).send()]).toEqual(api.sent)
  })

  it('is followed by a second only after the citizen has been told', async () => {
    const { api, one } = await lost()
    await one.type('changed')
    await expect(one.send()).rejects.toMatchObject({ status: 422 })
    await one.send()
    expect(api.sent.map(({ answers }) => answers)).toEqual(['first', 'changed'])
  })
})

describe('a draft of an earlier version', () => {
  it('keeps that version through saves and reloads, until the changes are dismissed', async () => {
    const { api } = await twoDevices()
    const later = await open(api, memoryStorage(), 'v2')
    await later.type('more')
    const { keeper } = await open(api, later.tab, 'v2')
    expect([keeper.version, api.draft.version]).toEqual(['v1', 'v1'])
    keeper.setVersion('v2', true)
    await wait()
    expect(api.draft).toMatchObject({ version: 'v2', answers: 'more' })
  })

  it('is not saved merely for a version that changed no answer', async () => {
    const { api } = await twoDevices()
    const { keeper } = await open(api, memoryStorage(), 'v2')
    keeper.setVersion('v2', false)
    await wait()
    expect([keeper.version, api.puts]).toEqual(['v2', 1])
  })

  it('may be a tab copy that names no version', async () => {
    const tab = memoryStorage()
    focus(tab)
    writeTabCopy(storage, 'f', { format: 1, user: 'u', answers: 'old', isSaved: false, unconfirmed: [] })
    expect((await open(fakeApi(), tab)).keeper).toMatchObject({ version: 'unknown', answers: 'old' })
  })
})
