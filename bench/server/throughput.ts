import { randomUUID } from 'node:crypto'
import { Agent, request } from 'node:http'
import { signIn } from '../../src/server/test-support/browser.ts'
import { median } from '../median.ts'
import { ANSWERS } from './form.ts'
import type { Workplace } from './processes.ts'

const BODY = JSON.stringify({ version: 'any', answers: ANSWERS })
const ROUNDS = 5
const ROUND_MS = 2000

/** Submissions a second, from connections that each wait for one receipt before sending the next. */
async function rate(url: string, cookie: string, connections: number): Promise<number> {
  const agent = new Agent({ keepAlive: true })
  const send = () =>
    new Promise((resolve, reject) => {
      const headers = { cookie, 'x-csrf': '1', 'content-type': 'application/json', 'idempotency-key': randomUUID() }
      request(`${url}/api/forms/bench/submissions`, { method: 'POST', agent, headers }, (reply) => {
        if (reply.statusCode === 201) reply.resume().on('end', resolve)
        else reject(new Error(`${url} answered ${reply.statusCode}`))
      })
        .on('error', reject)
        .end(BODY)
    })
  const started = performance.now()
  let receipts = 0
  async function keepSending() {
    for (; performance.now() - started < ROUND_MS; receipts++) await send()
  }
  await Promise.all(Array.from({ length: connections }, keepSending))
  agent.destroy()
  return (receipts * 1000) / (performance.now() - started)
}

/** Medians of interleaved rounds, after two to warm up. Ours has its session, rate limit, validation and log on. */
export async function measureThroughput(workplace: Workplace, connectionCounts: number[]) {
  // Our server makes the tables, so that the bare route writes to the same indexes.
  await (await workplace.serve('bare')).stop()
  const bare = await workplace.serveBare('bare')
  const ours = await workplace.serve('ours', { RATE_LIMIT__PER_MINUTE: '100000000' })
  const cookie = `daxwaz-session=${(await signIn(ours.url, 'bench')).cookies.get('daxwaz-session')}`

  const results = []
  for (const connections of connectionCounts) {
    const rounds = []
    for (let round = -2; round < ROUNDS; round++) {
      const pair = { bare: await rate(bare.url, cookie, connections), ours: await rate(ours.url, cookie, connections) }
      if (round >= 0) rounds.push(pair)
    }
    results.push({
      connections,
      bare: median(rounds.map((pair) => pair.bare)),
      ours: median(rounds.map((pair) => pair.ours)),
      ratio: median(rounds.map((pair) => pair.ours / pair.bare)),
    })
  }
  await Promise.all([bare.stop(), ours.stop()])
  return results
}
