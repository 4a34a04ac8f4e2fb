// Preloaded into a measured server. From SIGUSR2 on, it notes the longest time between two turns of the event loop.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'

const SCHEDULER = '/proc/thread-self/schedstat'
const hasScheduler = existsSync(SCHEDULER)

/** How long this thread has been ready to run while other work had the cores. Only Linux tells. */
const queuedMs = () => (hasScheduler ? Number(readFileSync(SCHEDULER, 'utf8').split(' ')[1]) / 1e6 : 0)

function watch() {
  const longest = { stallMs: 0, ownStallMs: 0 }
  let before = { at: performance.now(), queued: queuedMs() }
  setInterval(() => {
    const now = { at: performance.now(), queued: queuedMs() }
    longest.stallMs = Math.max(longest.stallMs, now.at - before.at)
    longest.ownStallMs = Math.max(longest.ownStallMs, now.at - before.at - (now.queued - before.queued))
    before = now
  }, 2).unref()
  process.on('exit', () => writeFileSync(process.env.STALL_FILE, JSON.stringify(longest)))
  console.log('watching')
}

if (isMainThread) process.once('SIGUSR2', watch)
