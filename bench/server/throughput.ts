import { randomUUID } from 'node:crypto'
import { Agent, request } from 'node:http'
import { signIn } from '../../src/server/test-support/browser.ts'
import { median } from '../median.ts'
import { ANSWERS } from './form.ts'
import type { Workplace } from './processes.ts'

const BODY = JSON.stringify({ version: 'any', answers: ANSWERS })
const ROUNDS = 5
const ROUND = 1000
const WARM_UP = 3000

/** Submissions a second, from connections that each wait for one receipt before sending the next. */
export async function rate(url: string, cookie: string, connections: number, count = ROUND): Promise<number> {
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
  let sent = 0
  async function keepSending() {
    while (sent++ < count) await send()
  }
  await Promise.all(Array.from({ length: connections }, keepSending))
  agent.destroy()
  return (count * 1000) / (performance.now() - started)
}

/** Medians of interleaved rounds, after a warm-up. Ours has its session, rate limit, validation and log on. */
export async function measureThroughput(workplace: Workplace, connectionCounts: number[]) {
  // Our server makes the tables, so that the bare route writes to the same indexes.
  await (await workplace.serve('bare')).stop()
  const bare = await workplace.serveBare('bare')
  const ours = await workplace.serve('ours', { RATE_LIMIT__PER_MINUTE: '100000000' })
  const cookie = `daxwaz-session=${(await signIn(ours.url, 'bench')).cookies.get('daxwaz-session')}`

  for (const { url } of [bare, ours]) await rate(url, cookie, 32, WARM_UP)

  const results = []
  for (const connections of connectionCounts) {
    const rounds = []
    for (let round = 0; round < ROUNDS; round++) {
      const pair = { bare: await rate(bare.url, cookie, connections), ours: await rate(ours.url, cookie, connections) }
      rounds.push(pair)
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
