import { Mutex } from 'async-mutex'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { MINUTE } from '../durations.ts'
import { errorCode } from '../errors.ts'
import type { Tasks } from './tasks.ts'

const IDLE_MS = 10 * MINUTE
const YOUNG_HEAP_MB = 6

export interface TaskLimits {
  heapMb: number
  /** A lower cap to try first, since a tight one makes V8 collect early. */
  firstHeapMb?: number
  timeoutMs: number
}

export class TaskLimitError extends Error {
  readonly limit: 'memory' | 'time'

  constructor(limit: 'memory' | 'time') {
    super(`The worker thread ran out of ${limit}`)
    this.limit = limit
  }
}

/** A built script to run in place of `entry.ts`, with its `workerData`. Its thread stays when idle. */
interface OwnScript {
  entry: URL
  data: unknown
  youngHeapMb: number
}

function spawn(heapMb: number, script?: OwnScript): Worker {
  const resourceLimits = {
    maxOldGenerationSizeMb: heapMb,
    maxYoungGenerationSizeMb: script?.youngHeapMb ?? YOUNG_HEAP_MB,
  }
  if (script) return new Worker(script.entry, { resourceLimits, workerData: script.data })
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('entry.js', import.meta.url), { resourceLimits })
  // Tests run the source. They name the built script when it is current, since it starts several times faster.
  if (process.env.TEST_WORKER_SCRIPT) return new Worker(process.env.TEST_WORKER_SCRIPT, { resourceLimits })
  // A thread does not inherit their loader for TypeScript.
  const require = createRequire(import.meta.url)
  const loader = new URL('dist/esm/api/index.mjs', pathToFileURL(require.resolve('tsx/package.json')))
  const entry = new URL('entry.ts', import.meta.url)
  const code = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(entry)})))`
  return new Worker(code, { eval: true, resourceLimits })
}

/** One worker thread that runs a task at a time. It starts when first needed, and ends when idle or past a limit. */
export function workerThread<Own extends Record<keyof Own, (input: never) => unknown> = Tasks>(script?: OwnScript) {
  type TaskMessage = { task: keyof Own; input: unknown }
  const turns = new Mutex()
  let current: { worker: Worker; heapMb: number } | undefined
  let idleTimer: NodeJS.Timeout | undefined

  async function stop() {
    clearTimeout(idleTimer)
    const ending = current?.worker.terminate()
    current = undefined
    await ending
  }

  function start(heapMb: number) {
    const started = { worker: spawn(heapMb, script), heapMb }
    // An error with no listener would end the process.
    started.worker.on('error', () => current === started && (current = undefined)).unref()
    return started
  }

  async function exchange(message: TaskMessage, { heapMb, timeoutMs }: TaskLimits): Promise<unknown> {
    clearTimeout(idleTimer)
    if (current && current.heapMb < heapMb) await stop()
    const { worker } = (current ??= start(heapMb))
    let forget = () => {}
    try {
      return await new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new TaskLimitError('time')), timeoutMs)
        const onExit = () => reject(new Error('The worker thread has ended'))
        worker.on('message', resolve).on('error', reject).on('exit', onExit)
        forget = () => {
          clearTimeout(timer)
          worker.off('message', resolve).off('error', reject).off('exit', onExit)
        }
        worker.postMessage(message)
      })
    } catch (error) {
      await stop()
      throw errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? new TaskLimitError('memory') : error
    } finally {
      forget()
      if (!script) idleTimer = setTimeout(() => void stop(), IDLE_MS).unref()
    }
  }

  /** What earlier tasks left in the thread, such as other forms, must not count against this one, nor a first cap. */
  async function exchangeFairly(message: TaskMessage, limits: TaskLimits): Promise<unknown> {
    const { heapMb, firstHeapMb = heapMb } = limits
    const mayHaveMore = current !== undefined || firstHeapMb < heapMb
    return exchange(message, { ...limits, heapMb: firstHeapMb }).catch((error: unknown) => {
      if (mayHaveMore && error instanceof TaskLimitError && error.limit === 'memory') return exchange(message, limits)
      throw error
    })
  }

  return {
    stop,
    run: <Name extends keyof Own>(task: Name, input: Parameters<Own[Name]>[0], limits: TaskLimits) =>
      turns.runExclusive(() => exchangeFairly({ task, input }, limits)) as Promise<ReturnType<Own[Name]>>,
  }
}
