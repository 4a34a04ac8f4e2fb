import { setFlagsFromString } from 'node:v8'

/** The young generation would grow to 32 MB, and its own limit can be set only before Node starts. */
const keepYoungHeapSmall = () => setFlagsFromString('--semi-space-growth-factor=1')

/** V8 sizes its heap for the machine, and the server is to stay within 300 MB. */
export function limitHeapGrowth(): void {
  // Left alone, the old generation grows to four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=30')
  keepYoungHeapSmall()
  // So small a generation is collected often, and sooner by one thread than by waking several.
  setFlagsFromString('--no-parallel-scavenge')
  // For the threads to come, each within its own limit. In less, a page outlives two collections and fills the old heap.
  setFlagsFromString('--min-semi-space-size=4')
  // V8 puts the factor back to 2 whenever it sets up a thread's heap.
  process.on('worker', (worker) => worker.once('online', keepYoungHeapSmall))
}
