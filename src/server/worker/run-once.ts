import { Mutex } from 'async-mutex'
import { MINUTE } from '../durations.ts'
import type { Tasks } from './tasks.ts'
import { TaskLimitError, workerThread } from './thread.ts'

/** A tight cap makes V8 collect early. A form is the operator's choice, so one that needs more is given more. */
const HEAP_CAPS_MB = [80, 320, 1280]
const TIMEOUT_MS = 10 * MINUTE

/** One thread at a time, which bounds the memory. */
const turns = new Mutex()

/** Runs a task that is done once for each version of a form, on a thread that then ends and gives its memory back. */
export function runOnce<Name extends keyof Tasks>(
  task: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  return turns.runExclusive(async () => {
    const thread = workerThread()
    for (const heapMb of HEAP_CAPS_MB) {
      try {
        return await thread.run(task, input, { heapMb, timeoutMs: TIMEOUT_MS })
      } catch (error) {
        if (!(error instanceof TaskLimitError && error.limit === 'memory')) throw error
      } finally {
        await thread.stop()
      }
    }
    throw new TaskLimitError('memory')
  })
}
