// Times POST /api/forms/:id/choices on a list of 50,000 rows, through HTTP on loopback.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { signIn } from '../src/server/test-support/browser.ts'
import { startTestServer } from '../src/server/test-support/test-server.ts'
import { median } from './median.ts'

const ROWS = 50_000
const RUNS = 15
const TARGET_MS = 50
const SEARCHES = ['', 'v', 'قريه', 'گوندی ٤٩٩٩', '4999 village', 'nowhere']

const formsDir = mkdtempSync(join(tmpdir(), 'daxwaz-lists-'))
const rows = Array.from({ length: ROWS }, (_, n) => `${n},گوندی ${n},گوندێ ${n},قرية ${n},Village ${n},${n % 2000}`)
mkdirSync(join(formsDir, 'lists'))
writeFileSync(join(formsDir, 'lists/villages.csv'), ['value,ckb,nkb,ar,en,district', ...rows].join('\n'))
const question = (filter?: object) => ({ type: 'string', __metadata: { __choices: { list: 'villages', filter } } })
const properties = { district: { type: 'string' }, any: question(), near: question({ district: 'district' }) }
writeFileSync(join(formsDir, 'home.json'), JSON.stringify({ properties }))

const server = await startTestServer({ formsDir })
const citizen = await signIn(server.url, 'Shilan')
const results = []
for (const pointer of ['/any', '/near']) {
  for (const search of SEARCHES) {
    const times = []
    let bytes = 0
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now()
      const reply = await citizen.send('POST', '/api/forms/home/choices', {
        pointer,
        search,
        filter: { district: 999 },
      })
      times.push(performance.now() - start)
      if (reply.status !== 200) throw new Error(`The search answered ${reply.status}`)
      bytes = Buffer.byteLength(JSON.stringify(reply.body))
    }
    results.push({ pointer, search, medianMs: Number(median(times).toFixed(1)), bytes })
  }
}
await server.stop()
rmSync(formsDir, { recursive: true })
console.table(results)
if (results.some(({ medianMs }) => medianMs >= TARGET_MS)) process.exitCode = 1
