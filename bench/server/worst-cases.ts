import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FormReply } from '../../src/contract/api/forms.ts'
import { group, list } from '../../src/server/export/test-support/sources.ts'
import { signIn, type Browser } from '../../src/server/test-support/browser.ts'
import { longAnswers, longForm } from '../daxwaz-forms.ts'
import { copyFirstSubmission, openDatabase } from './copy-submission.ts'
import type { Stage, WorstCase } from './worst-runner.ts'

const MEGABYTE = 1_000_000
const PASSPORT: unknown = JSON.parse(readFileSync(new URL('../../public/forms/passport.json', import.meta.url), 'utf8'))

const times = <Item>(count: number, item: (index: number) => Item) => Array.from({ length: count }, (_, at) => item(at))
const grid = (rows: number, cell: unknown) => ({ rows: times(rows, () => times(1000, () => cell)) })
const gridForm = (cell: Record<string, unknown>, rules = {}) =>
  group({ rows: { ...list({ ...list(cell), ...rules }), ...rules } })
const nested = (levels: number): unknown => (levels === 0 ? { a: 'x' } : { a: 'x', in: [nested(levels - 1)] })

const text = { type: 'string' }
const TEXT_FORM = group({ a: text })
const TREE_FORM = group({ a: text, in: list({ $ref: '#' }) })
const KEYS_FORM = { type: 'object', additionalProperties: { type: 'integer' } }
const DATES_FORM = gridForm({ ...text, format: 'date', __metadata: { __timeliness: { before: 'today' } } })
const TINY_ROWS = grid(500, 1)
const EMPTY_ROWS = grid(340, {})
const KEYS = Object.fromEntries(times(90_000, (index) => [`k${index.toString(36)}`, 1]))

const submit = async (citizen: Browser, answers: unknown) => (await citizen.submit('form', answers)).status

const sending = (name: string, form: unknown, answers: unknown, ...expected: number[]): WorstCase => ({
  name,
  form,
  expected,
  run: async ({ citizen }) => [await submit(citizen, answers)],
})

const inText = (name: string, rules: object, a: string) =>
  sending(name, group({ a: { ...text, ...rules } }), { a }, 422)

async function saveAndReadDraft(citizen: Browser, answers: unknown) {
  const saved = await citizen.send('PUT', '/api/forms/form/draft', { version: 'any', answers })
  return [saved.status, (await citizen.get('/api/forms/form/draft')).status]
}

async function eachOf(count: number, url: string, act: (citizen: Browser) => Promise<number | number[]>) {
  const citizens: Browser[] = []
  // One by one: on a busy machine, so many sign-ins at once would time out.
  while (citizens.length < count) citizens.push(await signIn(url, `citizen ${citizens.length}`))
  return (await Promise.all(citizens.map(act))).flat()
}

async function openPage(citizen: Browser, answers: unknown): Promise<number> {
  const { version } = (await citizen.get<FormReply>('/api/forms/form')).body
  await citizen.send('PUT', '/api/forms/form/draft', { version, answers })
  return (await citizen.get('/forms/form')).status
}

async function readAsOffice(office: Browser, count: number): Promise<number[]> {
  const statuses = []
  let read = 0
  for (let after = '0', hasMore = true; hasMore;) {
    const path = `/api/forms/form/submissions?limit=500&after=${after}`
    const { status, body } = await office.get<{ submissions: unknown[]; cursor: string; hasMore: boolean }>(path)
    statuses.push(status)
    read += body.submissions.length
    ;({ cursor: after, hasMore } = body)
  }
  if (read !== count) throw new Error(`The office read ${read} submissions`)
  return statuses
}

function stored(name: string, form: unknown, answers: unknown, count: number): WorstCase {
  async function run({ citizen, dataDir, office, exportAs }: Stage) {
    const { status, body } = await citizen.submit('form', answers)
    if (status !== 201) return [status]
    copyFirstSubmission(dataDir, count)
    const statuses = await readAsOffice(await office(), count)
    for (const path of ['/api/submissions', `/api/submissions/${body.id}`])
      statuses.push((await citizen.get(path)).status)
    for (const format of ['csv', 'jsonl', 'xlsx']) await exportAs(format)
    return statuses
  }
  return { name: `${name}: the office's pages, a citizen's list, each export`, form, expected: [200], run }
}

const largeForm = (fields: number): WorstCase => ({
  name: `A form of ${fields.toLocaleString('en')} questions: its validator, and a submission`,
  form: longForm(fields),
  expected: [200, 201],
  async run({ citizen }) {
    const { status, body } = await citizen.get<FormReply>('/api/forms/form')
    const validator = await citizen.get(`/api${body.validator}`)
    return [status, validator.status, await submit(citizen, longAnswers(fields))]
  },
})

const corrected = (name: string, form: unknown, answers: object, correction: object): WorstCase => ({
  name,
  form,
  expected: [200, 201],
  async run({ url, citizen }) {
    const sent = await citizen.submit('form', answers)
    const path = `/api/submissions/${sent.body.id}`
    const clerk = await signIn(url, 'office')
    const returned = await clerk.send('POST', `${path}/status`, {
      status: 'returned',
      message: 'Please look again.',
      pointers: [`/${Object.keys(answers)[0]}`],
    })
    const body = { version: 'any', answers: correction }
    const revised = await citizen.send('POST', `${path}/revisions`, body, { 'idempotency-key': 'correction' })
    return [sent.status, returned.status, revised.status]
  },
})

const edited = (fields: number): WorstCase => ({
  name: `A form of ${fields.toLocaleString('en')} questions is edited`,
  form: TEXT_FORM,
  expected: [200],
  async run({ citizen, saveForm }) {
    saveForm(longForm(fields))
    return [(await citizen.get('/api/forms/form')).status]
  },
})

export const WORST_CASES: WorstCase[] = [
  sending('An ordinary short answer', TEXT_FORM, { a: 'x' }, 201),
  sending(
    '120,000 combining marks in the passport form',
    PASSPORT,
    { fullName: `a${'\u0651'.repeat(60_000)}${'\u064e'.repeat(60_000)}` },
    422,
  ),
  sending('1 MB of combining marks', TEXT_FORM, { a: `a${'\u0651\u064e'.repeat(MEGABYTE / 4)}` }, 201, 422),
  inText(
    'A pattern that backtracks, five words',
    { pattern: '^([A-Za-z]+ ?)+$' },
    'Shilan Ahmed Mustafa Karim Abdulrahman.',
  ),
  inText('The same pattern, 1 MB', { pattern: '^([A-Za-z]+ ?)+$' }, `${'ab '.repeat(MEGABYTE / 3)}.`),
  inText('An e-mail pattern, 1 MB', { pattern: '^\\S+@\\S+\\.\\S+$' }, '@'.repeat(MEGABYTE)),
  inText('The format `url`, 1 MB', { format: 'url' }, `http://${':'.repeat(MEGABYTE)} x`),
  inText('The format `email`, 1 MB', { format: 'email' }, `a@${'a-'.repeat(MEGABYTE / 2)}`),
  sending('1 MB of wrong rows past `maxItems`', gridForm({ type: 'boolean' }, { maxItems: 10 }), TINY_ROWS, 413, 422),
  sending('1 MB of wrong rows with no `maxItems`', gridForm({ type: 'boolean' }), TINY_ROWS, 413, 422),
  sending('1 MB of valid tiny rows', gridForm({ type: 'integer' }), TINY_ROWS, 201, 413, 422),
  sending(
    '1 MB of empty rows, of 50 questions each',
    gridForm(group(Object.fromEntries(times(50, (index) => [`q${index}`, text])))),
    EMPTY_ROWS,
    201,
    413,
    422,
  ),
  sending(
    '3 kB of rows, of 200 questions each',
    group({ rows: list(group(Object.fromEntries(times(200, (index) => [`q${index}`, text])))) }),
    { rows: times(250, () => ({ q0: 1 })) },
    201,
    422,
  ),
  sending(
    '1,000 rows of 40 answers',
    group({ rows: list(group(Object.fromEntries(times(40, (index) => [`q${index}`, text])))) }),
    { rows: times(1000, () => Object.fromEntries(times(40, (index) => [`q${index}`, 'an answer']))) },
    201,
  ),
  sending('1 MB of keys', KEYS_FORM, KEYS, 201),
  sending('1 MB of dates', DATES_FORM, grid(80, '21/3/1990'), 201),
  sending('1 MB of the shortest dates', DATES_FORM, grid(95, '1/3/1990'), 201),
  corrected('A correction of 1 MB of keys', KEYS_FORM, KEYS, { ...KEYS, k0: '2' }),
  corrected('A correction of 1 MB of dates', DATES_FORM, grid(80, '1990-03-21'), grid(80, '22/3/1990')),
  sending(
    '1 MB of `__enumFrom` rows',
    group({
      people: list(group({ name: text })),
      rows: list(list({ ...text, __metadata: { __enumFrom: ['people.name'] } })),
    }),
    { people: times(1000, (index) => ({ name: `n${index}` })), ...grid(140, 'n999') },
    201,
    413,
    422,
  ),
  sending(
    '1,000 long rows that must differ',
    group({ rows: { ...list(group({ a: text })), uniqueItems: true } }),
    { rows: times(1000, (index) => ({ a: 'x'.repeat(990) + index })) },
    201,
  ),
  sending('1 MB of rows 60 levels deep', TREE_FORM, { in: times(1000, () => nested(29)) }, 201, 413, 422),
  {
    name: '500,000 levels of nesting',
    form: TREE_FORM,
    expected: [400, 413, 422],
    async run({ citizen }) {
      const body = `{"version":"any","answers":${'['.repeat(MEGABYTE / 2)}${']'.repeat(MEGABYTE / 2)}}`
      const headers = { 'x-csrf': '1', 'content-type': 'application/json', 'idempotency-key': 'deep' }
      const sent = await citizen.fetch('/api/forms/form/submissions', { method: 'POST', headers, body })
      return [sent.status, (await citizen.fetch('/api/forms/form/draft', { method: 'PUT', headers, body })).status]
    },
  },
  {
    name: 'A draft of 1 MB of keys',
    form: TEXT_FORM,
    expected: [200],
    run: ({ citizen }) => saveAndReadDraft(citizen, KEYS),
  },
  {
    name: 'Ten citizens at once, each a draft of 1 MB of empty rows',
    form: TEXT_FORM,
    expected: [200],
    run: ({ url }) => eachOf(10, url, (citizen) => saveAndReadDraft(citizen, EMPTY_ROWS)),
  },
  {
    name: 'Five citizens at once, each 1 MB of valid tiny rows',
    form: gridForm({ type: 'integer' }),
    expected: [201, 413, 422],
    run: ({ url }) => eachOf(5, url, (citizen) => submit(citizen, TINY_ROWS)),
  },
  {
    name: 'One citizen, 100 submissions of 1 MB at once',
    form: TEXT_FORM,
    expected: [201, 429],
    run: ({ citizen }) => Promise.all(times(100, () => submit(citizen, { a: 'x'.repeat(MEGABYTE) }))),
  },
  stored('100 stored submissions of 1 MB', TEXT_FORM, { a: 'x'.repeat(MEGABYTE) }, 100),
  stored('30 stored submissions of 20,000 rows', gridForm(group({ a: text })), grid(20, { a: 'x'.repeat(40) }), 30),
  {
    name: "Another process holds SQLite's lock for 3 s",
    form: TEXT_FORM,
    expected: [200, 201],
    async run({ citizen, dataDir }) {
      const database = openDatabase(dataDir)
      database.exec('begin immediate')
      const replies = [citizen.submit('form', { a: 'x' }), sleep(500).then(() => citizen.get('/api/forms'))]
      await sleep(3000)
      database.exec('rollback')
      return (await Promise.all(replies)).map(({ status }) => status)
    },
  },
  sending(
    'The most numbers that are judged on the event loop, with a tiny `multipleOf`',
    list({ type: 'number', multipleOf: 5e-324 }),
    times(1000, () => 1.5),
    201,
  ),
  sending('50,000 such numbers', gridForm({ type: 'number', multipleOf: 5e-324 }), grid(50, 1.5), 201),
  sending('70,000 choices', gridForm({ enum: times(1000, (index) => `c${index}`) }), grid(70, 'c999'), 201),
  {
    name: 'Pages of 500 questions for 50 citizens at once',
    form: longForm(500),
    expected: [200],
    run: ({ url }) => eachOf(50, url, (citizen) => openPage(citizen, longAnswers(500))),
  },
  {
    name: 'The page of a draft of 15,000 rows',
    form: gridForm(group({ a: text })),
    expected: [200],
    run: async ({ citizen }) => [await openPage(citizen, grid(15, {}))],
  },
  edited(5000),
  edited(13_000),
  largeForm(500),
  largeForm(5000),
  largeForm(13_000),
]
