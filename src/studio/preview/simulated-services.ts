import { demoCheck } from '../../contract/demo-checks.ts'
import { cellOf, member, searchList, type Form } from '../../core/tooling.ts'
import type { Services } from '../../renderer/index.ts'
import { exampleList } from './example-lists.ts'
import type { Settings } from './settings.ts'
import { DEMO_CHOICES } from '../../contract/demo-choices.ts'

const DURATION_MS = { fast: 300, slow: 4000 }
const PROGRESS_STEPS = 10

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => setTimeout(() => (signal.aborted ? reject(signal.reason) : resolve()), ms))
}

/** Stand-ins for the server, which behave as the settings say. Nothing leaves the browser. */
export function simulatedServices({ checks, uploads, network }: Settings, form: Form): Services {
  return {
    async check({ value, rule, signal }) {
      await pause(DURATION_MS[network], signal)
      if (checks === 'down') throw new Error('The simulated service is down')
      if (checks !== 'demo') return { valid: checks === 'pass' }
      const path = form.schema.nodes.find(({ pointer }) => pointer === rule)?.directives.__validationApi
      return demoCheck(String(path), value)
    },
    async choices({ signal, rule, filter, search }) {
      await pause(DURATION_MS[network], signal)
      if (checks === 'down') throw new Error('The simulated service is down')
      const source = form.schema.nodes.find(({ pointer }) => pointer === rule)?.directives.__choices
      const rows = exampleList(member(source, 'list'))
      // An author's own list may have an example's name, and other columns.
      const fits = rows && Object.keys(filter ?? {}).every((column) => rows.some((row) => cellOf(row, column)))
      return fits ? searchList(rows, { filter, search }) : { choices: DEMO_CHOICES, hasMore: false }
    },
    async upload(file, { signal, onProgress }) {
      for (let step = 1; step <= PROGRESS_STEPS; step++) {
        await pause(DURATION_MS[network] / PROGRESS_STEPS, signal)
        if (uploads === 'fail' && step > PROGRESS_STEPS / 2) throw new Error('The simulated connection broke')
        onProgress(step / PROGRESS_STEPS)
      }
      if (uploads === 'refuse') throw Object.assign(new Error('The simulated server refused the file'), { status: 413 })
      return { id: ['simulated', Date.now().toString(36), file.size, file.name].join(':') }
    },
    // The id holds the file's name, so that it is still known after a reload.
    describeUpload(id) {
      const [, , size, ...name] = id.split(':')
      return Promise.resolve({ name: name.join(':') || id, size: Number(size) || 0, type: '' })
    },
  }
}
