import { parentPort } from 'node:worker_threads'
import { TASKS, type Tasks } from './tasks.ts'

interface TaskMessage {
  task: keyof Tasks
  input: unknown
}

// A task that throws ends the thread, and its error reaches whoever asked.
parentPort?.on('message', ({ task, input }: TaskMessage) => parentPort?.postMessage(TASKS[task](input as never)))
