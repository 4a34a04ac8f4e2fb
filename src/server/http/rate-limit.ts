import rateLimit, { type FastifyRateLimitStore } from '@fastify/rate-limit'
import { MINUTE } from '../durations.ts'
import type { Store } from '../store/store.ts'
import type { App } from './app-type.ts'
import { ProblemError } from './problems.ts'

const USERS_IN_MEMORY = 100_000

/** Counts by user, never by address: many citizens share one, and a proxy hides it. Comes after `requireCaller`. */
export async function limitEachUser(api: App, perMinute: number, shared: Store['requestCounts']) {
  await api.register(rateLimit, {
    global: false,
    max: perMinute,
    timeWindow: MINUTE,
    cache: USERS_IN_MEMORY,
    store: shared && sharedCounter(shared),
    keyGenerator: (request) => request.caller.user,
    errorResponseBuilder: () => new ProblemError(429, 'rate_limited', `The limit is ${perMinute} requests a minute.`),
  })
  api.addHook('onRequest', api.rateLimit())
}

function sharedCounter(counts: NonNullable<Store['requestCounts']>) {
  return class implements FastifyRateLimitStore {
    incr(user: string, done: Parameters<FastifyRateLimitStore['incr']>[1]) {
      counts.count(user, MINUTE).then(({ count, resetsAt }) => {
        done(null, { current: count, ttl: Math.max(0, resetsAt - Date.now()) })
      }, done)
    }

    child() {
      return this
    }
  }
}
