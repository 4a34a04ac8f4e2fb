import { Semaphore } from 'async-mutex'

/** Lets each user have `atOnce` turns, so that one who sends much waits behind their own requests and not in front of others'. */
export function userQueues(atOnce: number) {
  const queues = new Map<string, { semaphore: Semaphore; members: number }>()

  /** Resolves to the function that ends the turn, which may be called more than once. */
  return async function takeTurn(user: string): Promise<() => void> {
    const queue = queues.get(user) ?? { semaphore: new Semaphore(atOnce), members: 0 }
    queues.set(user, queue)
    queue.members++
    const [, release] = await queue.semaphore.acquire()
    let hasEnded = false
    return () => {
      if (hasEnded) return
      hasEnded = true
      if (--queue.members === 0) queues.delete(user)
      release()
    }
  }
}
