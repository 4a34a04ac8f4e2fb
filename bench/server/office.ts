// What the office's list and search cost as submissions grow: npx tsx bench/server/office.ts
import { randomUUID } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import type { OfficeList } from '../../src/contract/api/office-page.ts'
import { searchText } from '../../src/server/store/search-text.ts'
import { signIn } from '../../src/server/test-support/browser.ts'
import { startTestServer } from '../../src/server/test-support/test-server.ts'
import { openDatabase } from './copy-submission.ts'
import { ANSWERS, FORM } from './form.ts'

const SIZES = [10_000, 100_000]
const MAX_GROWTH = 2
const MAX_SEARCH_MS = 1000
const MAX_STALL_MS = 250
const FIRST_SENT = Date.UTC(2025, 0, 1)

/** Copies the first submission, each copy a minute after the last and with a word of its own in its searchable text. */
function fill(dataDir: string, count: number, text: string) {
  const database = openDatabase(dataDir)
  const same = 'form_id, version, fingerprint, answers, files'
  database.exec(`
    with recursive copy(n) as (select 2 union all select n + 1 from copy where n < ${count})
    insert into submissions (id, reference, idempotency_key, user_id, submitted_at, status, ${same})
    select id || n, printf('000-%03d-%03d', n / 1000, n % 1000), n, 'user' || n, ${FIRST_SENT} + n * 60000,
      iif(n <= 100, 'returned', 'approved'), ${same} from copy, submissions where position = 1`)
  database
    .prepare(
      `insert into search_texts select position, id, form_id, submitted_at, length(:text), :text || ' کاروان' || position || 'x'
      from submissions where position > 1`,
    )
    .run({ text })
  database.exec('pragma wal_checkpoint(truncate)')
}

async function start(dir: string, count: number) {
  const [formsDir, dataDir] = [join(dir, 'forms'), join(dir, randomUUID())]
  const server = await startTestServer({ formsDir, dataDir, env: { RATE_LIMIT__PER_MINUTE: '100000' } })
  await (await signIn(server.url, 'bench')).submit('bench', ANSWERS)
  fill(dataDir, count, await searchText('bench', ANSWERS))
  return { server, clerk: await signIn(server.url, 'office') }
}

const CASES = [
  { name: 'The first page', query: '', found: 50 },
  { name: 'A page of a rare status', query: 'status=returned', found: 50 },
  { name: 'A page of old dates', query: `before=${new Date(FIRST_SENT + 500 * 60_000).toISOString()}`, found: 50 },
  { name: 'A reference', query: 'q=٠٠٠ ٠٠٥ ٠٠٠', found: 1 },
  { name: 'A word of one submission', query: 'q=كاروان٢x', found: 1, isSearch: true },
  { name: 'A common word and a rare status', query: 'q=كاروان&status=returned', found: 50, isSearch: true },
]

const cache = fileURLToPath(new URL('../../.cache', import.meta.url))
mkdirSync(cache, { recursive: true })
const dir = mkdtempSync(join(cache, 'bench-office-'))
mkdirSync(join(dir, 'forms'))
writeFileSync(join(dir, 'forms', 'bench.json'), JSON.stringify(FORM))
const offices = []
for (const size of SIZES) offices.push(await start(dir, size))

// The servers run in this process, so its event loop is theirs.
const delays = monitorEventLoopDelay({ resolution: 2 })
await sleep(100)
const results = []
for (const { name, query, found, isSearch } of CASES) {
  const times = offices.map((): number[] => [])
  delays.reset()
  delays.enable()
  // In turns, so that other work on the machine weighs on both sizes alike.
  for (let round = 0; round < (isSearch ? 5 : 41); round++) {
    for (const [index, { clerk }] of offices.entries()) {
      const started = performance.now()
      const { body } = await clerk.get<OfficeList>(`/api/office/forms/bench/submissions?${query}`)
      times[index]?.push(performance.now() - started)
      if (body.submissions.length !== found) throw new Error(`${name}: ${body.submissions.length} were found`)
    }
  }
  delays.disable()
  const [small = NaN, large = NaN] = times.map((all) => all.sort((a, b) => a - b)[Math.floor(all.length / 2)] ?? NaN)
  const stall = delays.max / 1e6
  const isMet = stall <= MAX_STALL_MS && (isSearch ? large < MAX_SEARCH_MS : large <= MAX_GROWTH * small)
  if (!isMet) process.exitCode = 1
  const ms = (time: number) => Number(time.toFixed(1))
  results.push({ name, '10,000 (ms)': ms(small), '100,000 (ms)': ms(large), 'longest stall (ms)': ms(stall), isMet })
}
console.table(results)
for (const { server } of offices) await server.stop()
rmSync(dir, { recursive: true })
