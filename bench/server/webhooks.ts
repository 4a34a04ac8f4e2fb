import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { signIn } from '../../src/server/test-support/browser.ts'
import { median } from '../median.ts'
import { copyFirstSubmission } from './copy-submission.ts'
import { ANSWERS } from './form.ts'
import type { Workplace } from './processes.ts'
import { rate } from './throughput.ts'

const STORED = 100_000
const ROUNDS = 5
const WARM_UP = 2000
const MAX_LAG_MS = 30_000
/** Each lasts several of the sender's rounds. */
const LOADS = [
  { connections: 32, count: 1500 },
  { connections: 1, count: 600 },
]

async function startReceiver() {
  const ids = new Set<unknown>()
  const server = createServer((request, response) => {
    ids.add(request.headers['webhook-id'])
    request.resume().on('end', () => response.writeHead(204).end())
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return {
    env: {
      WEBHOOKS__URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      WEBHOOKS__SECRET: Buffer.alloc(32).toString('base64'),
    },
    /** How many milliseconds it took to hear `count` different events in all. */
    async hear(count: number): Promise<number> {
      const started = performance.now()
      while (ids.size < count) {
        if (performance.now() - started > MAX_LAG_MS) throw new Error(`${ids.size} of ${count} events were heard`)
        await sleep(5)
      }
      return performance.now() - started
    },
  }
}

async function startFilled(workplace: Workplace, data: string, env?: Record<string, string>) {
  const server = await workplace.serve(data, { RATE_LIMIT__PER_MINUTE: '100000000', ...env })
  const citizen = await signIn(server.url, 'bench')
  await citizen.submit('bench', ANSWERS)
  const cookie = `daxwaz-session=${citizen.cookies.get('daxwaz-session')}`
  return { ...server, data, rate: (connections: number, count: number) => rate(server.url, cookie, connections, count) }
}

/** Medians of interleaved rounds on two servers. The lag shows that delivery kept up, and was not left for later. */
export async function measureWebhooks(workplace: Workplace) {
  const receiver = await startReceiver()
  const servers = [startFilled(workplace, 'hooks-off'), startFilled(workplace, 'hooks-on', receiver.env)] as const
  const [off, on] = await Promise.all(servers)
  let sent = 1
  await receiver.hear(sent)
  for (const { data } of [off, on]) copyFirstSubmission(join(workplace.dir, data), STORED)

  async function round(connections: number, count: number) {
    const rates = { off: await off.rate(connections, count), on: await on.rate(connections, count) }
    return { ...rates, lagMs: await receiver.hear((sent += count)) }
  }
  await round(32, WARM_UP)

  const results = []
  for (const { connections, count } of LOADS) {
    const rounds = []
    while (rounds.length < ROUNDS) rounds.push(await round(connections, count))
    results.push({
      connections,
      off: median(rounds.map((each) => each.off)),
      on: median(rounds.map((each) => each.on)),
      ratio: median(rounds.map((each) => each.on / each.off)),
      lagMs: Math.max(...rounds.map((each) => each.lagMs)),
    })
  }
  await Promise.all([off.stop(), on.stop()])
  return results
}
