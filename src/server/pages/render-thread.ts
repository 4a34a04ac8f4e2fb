import type { FormReply } from '../../contract/api/forms.ts'
import type { PageData, RenderedApp } from '../../contract/rendered-page.ts'
import type { Catalogue } from '../../locales/keys.ts'
import { SECOND } from '../durations.ts'
import { workerThread } from '../worker/thread.ts'

/** A form as text, which is quick to pass. The thread reads it only when `tag` is new to it. */
export interface FormSource {
  tag: string
  reply: string
  validator: string
  validatorPath: string
  claims?: FormReply['claims']
}

export interface RenderRequest {
  path: string
  data: Omit<PageData, 'form'>
  form?: FormSource
}

export interface RenderThread {
  /** Undefined when the thread is too busy or too slow for it to be worth the wait. Rejects if the render fails. */
  render(request: RenderRequest): Promise<RenderedApp | undefined>
  /** Gives the thread's memory back until some time after this work has ended. Pages are the shell meanwhile. */
  makeRoomFor: (work: Promise<unknown>) => void
  stop(): Promise<void>
}

const LIMITS = { heapMb: 48, timeoutMs: 10 * SECOND }
/** A third of it holds new objects, which is room for all that a usual page makes. */
const YOUNG_HEAP_MB = 12
const MOST_WAITING = 16
/** After this long, the citizen would have been as well served by the shell. */
const PATIENCE_MS = 2 * SECOND
/** Whatever ends the thread must not have it started over and over. */
const REST_MS = 10 * SECOND

/** Renders off the event loop, one page at a time and within limits on memory and time, whatever a form or draft holds. */
export function renderThread(entry: URL, corrections: Catalogue | undefined): RenderThread {
  const thread = workerThread<{ render(request: RenderRequest): RenderedApp }>({
    entry,
    data: corrections,
    youngHeapMb: YOUNG_HEAP_MB,
  })
  let waiting = 0
  let restsUntil = 0
  let heavyTasks = 0
  let queue: Promise<unknown> = Promise.resolve()

  const rest = () => void (restsUntil = Math.max(restsUntil, Date.now() + REST_MS))
  const isResting = () => heavyTasks > 0 || Date.now() < restsUntil

  async function take(request: RenderRequest, deadline: number): Promise<RenderedApp | undefined> {
    if (Date.now() > deadline || isResting()) return undefined
    return thread.run('render', request, LIMITS).catch((error: unknown) => {
      rest()
      throw error
    })
  }

  return {
    render(request) {
      if (waiting >= MOST_WAITING) return Promise.resolve(undefined)
      waiting++
      const deadline = Date.now() + PATIENCE_MS
      const rendering = queue.then(() => take(request, deadline))
      queue = rendering.catch(() => undefined).finally(() => waiting--)
      return new Promise((resolve, reject) => {
        const timer = setTimeout(() => resolve(undefined), PATIENCE_MS)
        rendering.finally(() => clearTimeout(timer)).then(resolve, reject)
      })
    },
    makeRoomFor(work) {
      heavyTasks++
      queue = queue.then(thread.stop)
      void Promise.allSettled([work]).then(() => {
        heavyTasks--
        rest()
      })
    },
    async stop() {
      restsUntil = Infinity
      await thread.stop()
    },
  }
}
